import { Value } from '@xdo/sourcer';
import { badPlugin } from '../base/messages.ts';

/** Enough to find a slip, without going through a list of all pages for each page. */
const MOST_LOOKED_AT = 200;

function kindOf(value: unknown): string | undefined {
  if (typeof value === 'function' || typeof value === 'symbol') return typeof value;
  if (typeof value !== 'object' || value === null || Value.is(value)) return undefined;
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  return kind === 'Object' || kind === 'Array' ? undefined : kind;
}

/** Throws if a plugin has given what no page could print, such as a `Date` or a promise. */
export function checkData(data: unknown, name: string, plugin: string | undefined): void {
  const queue: [string, unknown][] = [[name, data]];
  for (const [path, value] of queue) {
    const kind = kindOf(value);
    if (kind) throw badPlugin(plugin, `"${path}" is a ${kind}. Data is text, numbers, booleans, lists and records.`);
    if (typeof value !== 'object' || value === null || Value.is(value)) continue;
    for (const key in value) {
      if (queue.length >= MOST_LOOKED_AT) break;
      queue.push([`${path}.${key}`, (value as Record<string, unknown>)[key]]);
    }
  }
}

/** Throws unless a page that a plugin makes is a record with only these keys, and with data as its fields. */
export function checkMadePage(page: unknown, keys: readonly string[], plugin: string | undefined): void {
  const shape = `A page is given as { ${keys.join(', ')} }`;
  if (typeof page !== 'object' || page === null) throw badPlugin(plugin, `${shape}, not as ${String(page)}.`);
  const unknown = Object.keys(page).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw badPlugin(plugin, `${shape}, and has no "${unknown}".`);
  const { fields = {} } = page as { fields?: unknown };
  checkData(fields, 'fields', plugin);
  if (typeof fields !== 'object' || fields === null || Array.isArray(fields))
    throw badPlugin(plugin, 'The "fields" of a page must be a record.');
}
