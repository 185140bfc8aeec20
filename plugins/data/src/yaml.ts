import { type Data, XdoError } from '@xdo/core';
import { loadYaml } from '@xdo/libraries';
import type * as Yaml from 'js-yaml';
import { asWritten } from './as-written.ts';
import { ODD_SPACE, oddSpaceAdvice } from './odd-spaces.ts';
import { parseSimpleYaml } from './simple-yaml.ts';

let parser: { readonly yaml: typeof Yaml; readonly schema: Yaml.Schema } | undefined;

function createParser(): NonNullable<typeof parser> {
  const yaml = loadYaml();
  const { types } = yaml as unknown as { types: Record<'null' | 'bool' | 'int' | 'float' | 'merge', Yaml.Type> };
  const number = (name: 'int' | 'float'): Yaml.Type =>
    new yaml.Type(`tag:yaml.org,2002:${name}`, {
      kind: 'scalar',
      resolve: (text) => types[name].resolve(text),
      construct: asWritten,
    });
  // No type for dates, so those stay as they are written too.
  return {
    yaml,
    schema: yaml.FAILSAFE_SCHEMA.extend({
      implicit: [types.null, types.bool, number('int'), number('float'), types.merge],
    }),
  };
}

/** An odd space in an indent, after a dash, or on either side of a key's colon. */
const ODD_IN_SYNTAX = new RegExp(
  String.raw`(?:^[ \t]*(?:- +)*-?|(?<!${ODD_SPACE.source}):|(?=${ODD_SPACE.source}:(?:[ \r\n]|$)))${ODD_SPACE.source}`,
  'gm',
);
const ODD_RUN = new RegExp(`${ODD_SPACE.source}(?: *${ODD_SPACE.source})*`, 'g');
const MOST_TRIED = 20;

/** The kinds of a text's nodes and its keys, or `undefined` if it does not parse. */
function shapeOf(text: string, { yaml, schema }: NonNullable<typeof parser>): string | undefined {
  let shape = '';
  const listener = (event: Yaml.EventType, { kind, result }: Yaml.State): void => {
    if (event === 'close') shape += kind === 'mapping' ? Object.keys(result as object).join() : `(${kind})`;
  };
  try {
    yaml.loadAll(text, null, { schema, listener });
    return shape;
  } catch {
    return undefined;
  }
}

/** Refuses an odd space where a plain one would give other fields. In a value it is text like any other. */
function refuseOddSpaces(text: string, file: string, firstLine: number, tools: NonNullable<typeof parser>): void {
  const suspects = [...text.matchAll(ODD_IN_SYNTAX)].map(({ index, 0: found }) => index + found.length - 1);
  if (suspects.length === 0) return;
  const shape = shapeOf(text, tools);
  const matter = (chosen: ReadonlySet<number>): boolean => {
    const mended = text.replace(ODD_RUN, (spaces, at: number) => (chosen.has(at) ? ' '.repeat(spaces.length) : spaces));
    return (shapeOf(mended, tools) ?? shape) !== shape;
  };
  const alone = suspects.slice(0, MOST_TRIED).find((suspect) => matter(new Set([suspect])));
  const at = alone ?? (matter(new Set(suspects)) ? suspects[0] : undefined);
  if (at === undefined) return;
  const before = text.slice(0, at).split(/\r\n?|\n/);
  const place = { file, line: firstLine + before.length - 1, column: (before.at(-1)?.length ?? 0) + 1 };
  throw new XdoError(oddSpaceAdvice(text.charAt(at)), { code: 'bad-data', ...place });
}

/** YAML as data, in which dates and numbers print as they are written. `firstLine` is the text's line in `file`. */
export function parseYaml(text: string, file: string, firstLine = 1): Data {
  const simple = parseSimpleYaml(text);
  if (simple) return simple;
  const { yaml, schema } = (parser ??= createParser());
  if (ODD_SPACE.test(text)) refuseOddSpaces(text, file, firstLine, parser);
  let documents: unknown[];
  try {
    documents = yaml.loadAll(text, null, { schema });
  } catch (error) {
    const { reason, message, mark } = error as Partial<Yaml.YAMLException>;
    const place = { file, line: firstLine + (mark?.line ?? 0), column: mark && mark.column + 1 };
    const line = text.split(/\r\n?|\n/)[mark?.line ?? 0] ?? '';
    const hint = /: .*: |: [[{*&!%@`]/.test(line)
      ? ' A value with ": " in it, or a sign at its start, needs quotes.'
      : '';
    throw new XdoError(`This is not valid YAML: ${reason || message}.${hint}`, {
      code: 'bad-data',
      cause: error,
      ...place,
    });
  }
  const [first = null, ...others] = documents.filter((document) => document !== null && document !== undefined);
  if (others.length > 0)
    throw new XdoError('The file holds several YAML documents. Use a list.', { code: 'bad-data', file });
  return first as Data;
}
