import type { Data } from '@xdo/core';
import { parseDate } from '@xdo/plugin-data';
import { isList, isRecord } from './shapes.ts';

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const DAY_OR_MONTH_FIRST = /^\d\d?[-/.] ?\d\d?[-/.] ?\d{4}$|^\d\d?\/\d\d?\/\d\d$/;

let collator: Intl.Collator | undefined;

/** `undefined` if the item has nothing at the key. */
function textAt(item: Data | undefined, key: string): string | undefined {
  if (key === '' || !isRecord(item)) {
    if (key !== '' || item === undefined || item === null || isRecord(item)) return undefined;
    return isList(item) ? textAt(item[0], '') : item.toString().trim() || undefined;
  }
  const dot = Object.hasOwn(item, key) ? key.length : key.indexOf('.');
  return dot === -1 ? undefined : textAt(item[key.slice(0, dot)], key.slice(dot + 1));
}

const WITH_POINT = /^[+-]?[1-9]\d{0,2}(?:[,\s]\d{3})+(?:\.\d+)?$/;
const WITH_COMMA = /^[+-]?(?:\d+|[1-9]\d{0,2}(?:[.\s]\d{3})+)(?:,\d+)?$/;

function withPoint(text: string): number | undefined {
  return NUMBER.test(text) || WITH_POINT.test(text) ? Number(text.replace(/[,\s]/g, '')) : undefined;
}

function withComma(text: string): number | undefined {
  return WITH_COMMA.test(text) ? Number(text.replace(/[.\s]/g, '').replace(',', '.')) : undefined;
}

/** Reads numbers as spreadsheets write them. What `1,234` and `1.234` mean is told by the others, such as `12,5`. */
function numberReader(texts: readonly string[]): (text: string) => number | undefined {
  let lead = 0;
  for (const text of texts) lead += Number(withComma(text) !== undefined) - Number(withPoint(text) !== undefined);
  const [first, second] = lead > 0 ? [withComma, withPoint] : [withPoint, withComma];
  return (text) => first(text) ?? second(text);
}

function isDate(text: string): boolean {
  try {
    return DAY_OR_MONTH_FIRST.test(text) || (/\d{4}/.test(text) && parseDate(text) !== undefined);
  } catch {
    return false;
  }
}

/** Where most values are dates, one that is not is an error. Numbers come before any text among them. */
function sortValues(items: readonly Data[], key: string): (string | number | undefined)[] {
  const texts = items.map((item) => textAt(item, key));
  const given = texts.filter((text) => text !== undefined);
  const areDates =
    (key === 'date' && !given.every((text) => NUMBER.test(text))) || given.filter(isDate).length * 2 > given.length;
  const toNumber = numberReader(given);
  return texts.map((text, index) => {
    if (text === undefined) return undefined;
    if (!areDates) return toNumber(text) ?? text;
    const owner = textAt(items[index], 'path')?.replace(/^\//, '') ?? `item ${index + 1}`;
    return parseDate(text, `The ${key || 'value'} of ${owner}`).getTime();
  });
}

function compare(a: string | number, b: string | number): number {
  if (typeof a === 'number') return typeof b === 'number' ? a - b : -1;
  return typeof b === 'number' ? 1 : (collator ??= new Intl.Collator('en', { numeric: true })).compare(a, b);
}

export function hasKey(items: readonly Data[], key: string): boolean {
  return items.some((item) => textAt(item, key) !== undefined);
}

const sorted = new WeakMap<readonly Data[], Map<string, readonly Data[]>>();

/** Sorts as numbers, as dates or as text, by what the values are. Items without the key come last. */
export function sortItems(items: readonly Data[], key: string, descending: boolean): readonly Data[] {
  // Thousands of pages may sort one shared list in the same way.
  const orders = sorted.get(items) ?? new Map<string, readonly Data[]>();
  const order = `${descending} ${key}`;
  const known = orders.get(order);
  if (known || items.length === 0) return known ?? items;

  const values = sortValues(items, key);
  const indexes = [...items.keys()].sort((first, second) => {
    const [a, b] = [values[first], values[second]];
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    return descending ? compare(b, a) : compare(a, b);
  });
  const result = indexes.map((index) => items[index] as Data);
  sorted.set(items, orders.set(order, result));
  return result;
}
