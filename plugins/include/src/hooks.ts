import { createRequire } from 'node:module';
import { type CommandHandler, type DocumentHook, type Origin, type Place, XdoError } from '@xdo/core';
import { addAuthorHook, messageOf } from './author-code.ts';
import { described } from './described.ts';

type Factory = (require: (specifier: string) => unknown) => Record<string, unknown>;

const LABEL = 'xdo-inline-hooks';
/** `new Function` puts two lines before the body. */
const HEADER_LINES = 2;
const PERL = /=>\s*sub\b|\bmy\s*\(?\s*[$@%]/;
const PERL_HELP = `These hooks are Perl, and xdo runs JavaScript. Write them like this:
  Init(doc, hookName, params) { doc.set('greeting', 'Hello'); },`;

const factories = new Map<string, Factory>();

function placeIn(error: unknown, origin: Origin | undefined, header: number): Place | undefined {
  const line = new RegExp(`${LABEL}:(\\d+)`).exec(String((error as Error | undefined)?.stack))?.[1];
  if (origin?.file === undefined || line === undefined) return undefined;
  return { file: origin.file, line: origin.textLine + Number(line) - 1 - header };
}

/** A syntax error from `new Function` has no line, but one from a script has. */
function locatedSyntaxError(source: string): unknown {
  try {
    return new (process.getBuiltinModule('node:vm').Script)(`() => {${source}}`, { filename: LABEL });
  } catch (error) {
    return error;
  }
}

function compile(body: string, origin: Origin | undefined): Factory {
  const source = `'use strict'; return {${body}\n};`;
  try {
    // Running the author's code is what this command is for. `hooksEnable` turns it off.
    // oxlint-disable-next-line no-implied-eval
    return new Function('require', `${source}\n//# sourceURL=${LABEL}`) as Factory;
  } catch (error) {
    const message = PERL.test(body) ? PERL_HELP : `The hooks do not parse: ${messageOf(error)}`;
    throw new XdoError(message, {
      code: 'broken-hook',
      cause: error,
      ...placeIn(locatedSyntaxError(source), origin, 0),
    });
  }
}

export const hooks: CommandHandler = described(
  'The body of a JavaScript object of hooks.',
  (document, [, body], command) => {
    const { value } = command;
    if (!document.hooksEnable) return;
    document.page.volatile();
    if (factories.size > 500) factories.clear();
    const factory = factories.get(body) ?? compile(body, value.origin);
    factories.set(body, factory);

    const placeOf = (error: unknown): Place | undefined => placeIn(error, value.origin, HEADER_LINES);
    let object: Record<string, unknown>;
    try {
      object = factory((specifier) => createRequire(document.getAbsFilename('document.js'))(specifier));
    } catch (error) {
      throw new XdoError(`The hooks failed: ${messageOf(error)}`, {
        code: 'broken-hook',
        cause: error,
        ...placeOf(error),
      });
    }
    const miscased = Object.keys(object).find((name) => /^(?:init|documentFinal)$/.test(name));
    if (miscased)
      command.warn(`Nothing calls the hook ${miscased}. In a document its name starts with a capital letter.`);
    for (const [name, hook] of Object.entries(object))
      if (typeof hook === 'function') addAuthorHook(document, name, hook.bind(object) as DocumentHook, placeOf);
  },
);
