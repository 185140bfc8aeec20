import { occursMoreThan } from './search.ts';

/** Emphasis and images nested some 40,000 deep overflow its stack, which ends the process. Well below that it is quadratic. */
const MOST_SIGNS = 10_000;
const SIGN = /[*~]|!\[|(?<![a-z\d])_|_(?![a-z\d])/gi;
/** These take quadratic time. */
const MOST_ADDRESSES_IN_A_WORD = 50;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Whether a text is one of those, hardly ever written, that Sätteri must not be given. */
export function isAwkwardForSatteri(text: string): boolean {
  if (text.length > MOST_SIGNS && ['*', '_', '~', '!'].some((sign) => occursMoreThan(text, sign, MOST_SIGNS / 4)))
    if (text.split(/\n[ \t]*\n/).some((block) => count(block, SIGN) > MOST_SIGNS)) return true;
  if (!['ww.', 'WW.'].some((end) => occursMoreThan(text, end, MOST_ADDRESSES_IN_A_WORD))) return false;
  return text.match(/www\.[^\s<"',]*/gi)?.some((word) => count(word, /www\./gi) > MOST_ADDRESSES_IN_A_WORD) === true;
}
