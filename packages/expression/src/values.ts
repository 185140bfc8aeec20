// How data counts as text, as a number and as a condition. Marks in a value are not filled here.
import { decodeHtml } from '@xdo/libraries';
import { Value } from '@xdo/sourcer';
import { type Data, isList, isRecord } from './data.ts';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The characters that a value stands for: in markup, `&amp;` is `&`. What is unset is empty. A list or a record has none. */
export function toText(data: Data | undefined): string | undefined {
  if (typeof data !== 'object' || data === null) return String(data ?? '');
  if (!Value.is(data)) return undefined;
  let whole = '';
  for (const { kind, text } of data.parts)
    whole += kind === 'text' || kind === 'request' ? text : decodeHtml(text, 'decodeHTMLAttribute');
  return whole;
}

/** A number, or what a text such as `1.50` reads as. */
export function toNumber(data: Data | undefined): number | undefined {
  if (typeof data === 'number') return data;
  const text = toText(data)?.trim() ?? '';
  return NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** False for what is unset, `null`, `false` in any letter case, empty text, zero and an empty list. */
export function isTrue(data: Data | undefined): boolean {
  if (typeof data === 'boolean') return data;
  if (isList(data)) return data.length > 0;
  const text = toText(data);
  return text === undefined || (!/^(?:false)?$/i.test(text) && toNumber(text) !== 0);
}

/** A number of a data file that keeps its spelling, as `1.50` does, is one too. */
export function isNumber(data: Data | undefined): boolean {
  return (
    typeof data === 'number' || (Value.is(data) && typeof (data as { toJSON?: () => unknown }).toJSON?.() === 'number')
  );
}

/** As numbers if one side is a number, and otherwise as text. Pages are alike if their paths are. */
export function isEqual(left: Data | undefined, right: Data | undefined, expand: (count: number) => void): boolean {
  if (left === right) return true;
  if (isList(left) && isList(right)) {
    expand(1 + (left.length >> 4));
    return left.length === right.length && left.every((item, index) => isEqual(item, right[index], expand));
  }
  if (isRecord(left) && isRecord(right))
    return typeof left.path === 'string' && 'url' in left && left.path === right.path;
  const read = isNumber(left) || isNumber(right) ? toNumber : toText;
  const own = read(left);
  return own !== undefined && own === read(right);
}

export const isRequestText = (data: Data | undefined): boolean =>
  Value.is(data) && data.parts.some(({ kind }) => kind === 'request');
