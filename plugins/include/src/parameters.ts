import { type CommandHandler, type Document, type PageRequest, type RequestFields, Value, XdoError } from '@xdo/core';
import { described } from './described.ts';

const SOURCES = { P: 'body', G: 'query', C: 'cookies' } as const satisfies Record<string, keyof PageRequest>;
const RESERVED = /^(?:!|param\.|[PGCED]_)/;

function grouped(fields: RequestFields | string | undefined): Map<string, Value[]> {
  const groups = new Map<string, Value[]>();
  const given = typeof fields === 'string' ? new URLSearchParams(fields) : (fields ?? []);
  for (const [name, texts = []] of Symbol.iterator in given ? given : Object.entries(given)) {
    for (const text of typeof texts === 'string' ? [texts] : texts) {
      const values = groups.get(name);
      if (values) values.push(Value.request(text));
      else groups.set(name, [Value.request(text)]);
    }
  }
  return groups;
}

function importFields(document: Document, letter: keyof typeof SOURCES, withPrefix: boolean): void {
  const groups = grouped(document.page.request?.[SOURCES[letter]]);
  if (!withPrefix) return document.addFallback((name) => (RESERVED.test(name) ? undefined : groups.get(name)));
  for (const [name, values] of groups)
    if (name !== '_NAMES') for (const value of values) document.add(`${letter}_${name}`, value);
  if (letter !== 'C' && groups.size > 0) document.set(`${letter}__NAMES`, Value.request([...groups.keys()].join(',')));
}

/** The environment is looked up, never copied into the fields, so no dump or serialized file can give it away. */
function importEnvironment(document: Document, withPrefix: boolean): void {
  const { page } = document;
  const { request } = page;
  let variables: Map<string, Value[]> | undefined;
  page.volatile();
  document.addFallback((written) => {
    if (withPrefix ? !written.startsWith('E_') : RESERVED.test(written)) return undefined;
    const name = withPrefix ? written.slice(2) : written;
    variables ??= grouped(request?.variables);
    return (
      variables.get(name) ?? (Object.hasOwn(process.env, name) ? [Value.text(process.env[name] ?? '')] : undefined)
    );
  });
}

/** A data file may ask for what its document has asked for, which must not double the values. */
const imported = new WeakMap<Document, string>();

export const parameters: CommandHandler = described(
  'Imports POST, GET, cookie and environment values.',
  (document, [, value]) => {
    const letters = value.replace(/[\s,]/g, '').replaceAll('A', 'PGCE').replaceAll('a', 'pgce');
    const wrong = /[^pgce]/i.exec(letters)?.[0];
    if (wrong)
      throw new XdoError(`"${wrong}" names no parameters. Use the letters P, G, C, E and A.`, { code: 'bad-command' });
    for (const letter of letters) {
      const before = imported.get(document) ?? '';
      if (before.includes(letter)) continue;
      imported.set(document, before + letter);
      const upper = letter.toUpperCase() as keyof typeof SOURCES | 'E';
      if (upper === 'E') importEnvironment(document, letter === upper);
      else importFields(document, upper, letter === upper);
    }
  },
);
