import type { Data } from '@xdo/core';
import { parseDate } from '@xdo/plugin-data';
import { isList, isRecord } from './shapes.ts';

// A comma before one or two digits is a decimal comma. Before three it could be either, and is not read as a number.
const NUMBER = /^[+-]?(?:\d+(?:\.\d*|,\d\d?)?|\.\d+)(?:e[+-]?\d+)?$/i;
const LIKE_A_DATE =
  /^(?:\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/]\d\d?[-/]\d{2,4}|\d\d?\. ?\d\d?\. ?\d{4}|\d\d?\S* [a-z]{3,9}\.?,? \d{4}|[a-z]{3,9}\.? \d\d?\w*, \d{4})(?:$|[ T])/i;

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

function sortValues(items: readonly Data[], key: string): (string | number | undefined)[] {
  const texts = items.map((item) => textAt(item, key));
  if (texts.every((text) => text === undefined || NUMBER.test(text)))
    return texts.map((text) => text && Number(text.replace(',', '.')));
  if (key !== 'date' && !texts.some((text) => text !== undefined && LIKE_A_DATE.test(text))) return texts;
  return texts.map((text, index) => {
    const owner = textAt(items[index], 'path')?.replace(/^\//, '') ?? `item ${index + 1}`;
    return text && parseDate(text, `The ${key || 'value'} of ${owner}`).getTime();
  });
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
    const difference =
      typeof a === 'number'
        ? a - Number(b)
        : (collator ??= new Intl.Collator('en', { numeric: true })).compare(a, String(b));
    return descending ? -difference : difference;
  });
  const result = indexes.map((index) => items[index] as Data);
  sorted.set(items, orders.set(order, result));
  return result;
}
