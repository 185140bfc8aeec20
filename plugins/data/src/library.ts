import { createRequire } from 'node:module';

/** A field is looked up synchronously, so a parser that is loaded on first use must be loaded so too. */
export const load: (name: string) => unknown = (name) => createRequire(import.meta.url)(name);

/** A number that would print otherwise than it is written, such as `1.50` or `007`, stays a string. */
export function asWritten(written: string): number | string {
  const number = Number(written);
  return Number.isFinite(number) && String(number) === written ? number : written;
}
