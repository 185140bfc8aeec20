import type { Data } from '@xdo/core';

/** Gives a function that makes each thing once. It is bounded, since a visitor may choose the keys. */
export function keeper<T>(most = 500): (key: string, make: () => T) => T {
  const kept = new Map<string, T>();
  return (key, make) => {
    if (kept.has(key)) return kept.get(key) as T;
    if (kept.size >= most) kept.clear();
    const made = make();
    kept.set(key, made);
    return made;
  };
}

const SHORT_LIST = 16;
/** Results for one list may together be this many times as long as it is. */
const ROOM = 24;

interface Results {
  readonly byKey: Map<string, unknown>;
  weight: number;
}

const results = new WeakMap<readonly Data[], Results>();
const weightOf = (result: unknown): number =>
  1 + (Array.isArray(result) ? result.length : result instanceof Map ? result.size : 0);

/** What is worked out from a list is kept with it, so that the pages which share the list share the work. */
export function keptWith<T>(items: readonly Data[], key: string, make: () => T): T {
  if (items.length <= SHORT_LIST) return make();
  let own = results.get(items);
  if (!own) results.set(items, (own = { byKey: new Map(), weight: 0 }));
  const { byKey } = own;
  const isKnown = byKey.has(key);
  const result = isKnown ? (byKey.get(key) as T) : make();
  // Set anew, so that the first in the map is the one that has gone unused for longest.
  byKey.delete(key);
  byKey.set(key, result);
  if (isKnown) return result;
  own.weight += weightOf(result);
  for (const [oldest, dropped] of byKey) {
    if (own.weight <= items.length * ROOM || oldest === key) break;
    byKey.delete(oldest);
    own.weight -= weightOf(dropped);
  }
  return result;
}
