import { type Data, XdoError } from '@xdo/core';
import { loadJsonc } from '@xdo/libraries';
import type * as Jsonc from 'jsonc-parser';
import { asWritten } from './as-written.ts';
import { ODD_SPACE, oddSpaceAdvice } from './odd-spaces.ts';

function toData(node: Jsonc.Node, text: string): Data {
  const { type, children = [], offset, length } = node;
  if (type === 'array') return children.map((child) => toData(child, text));
  if (type === 'number') return asWritten(text.slice(offset, offset + length));
  if (type !== 'object') return node.value as Data;
  return Object.fromEntries(
    children.map(({ children: [key, value] = [] }): [string, Data] => [
      key?.value as string,
      value ? toData(value, text) : null,
    ]),
  );
}

function hintAt(text: string, offset: number): string {
  const next = text.charAt(offset);
  if (/[“”‘’]/.test(next)) return ' Use straight quotes, not curly ones.';
  if (ODD_SPACE.test(next)) return ` ${oddSpaceAdvice(next)}`;
  const isTrailing = /[\]}]/.test(next) && text.slice(0, offset).trimEnd().endsWith(',');
  return isTrailing ? ` Remove the trailing comma before this "${next}".` : '';
}

/** Not `JSON.parse`, which rounds long numbers, and does not always say where an error is. */
export function parseJson(text: string, file: string, firstLine = 1): Data {
  const jsonc = loadJsonc();
  const errors: Jsonc.ParseError[] = [];
  const tree = jsonc.parseTree(text, errors, { disallowComments: true });
  const [error] = errors;
  if (!error) return tree ? toData(tree, text) : null;
  const before = text.slice(0, error.offset).split(/\r\n?|\n/);
  const reason = jsonc
    .printParseErrorCode(error.error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  const place = { file, line: firstLine + before.length - 1, column: (before.at(-1)?.length ?? 0) + 1 };
  throw new XdoError(`This is not valid JSON: ${reason}.${hintAt(text, error.offset)}`, { code: 'bad-data', ...place });
}
