import { loadEncodings } from '@xdo/libraries';

/** In bytes read as Latin-1: a valid character of UTF-8 beyond ASCII, or else one stray byte. */
const BEYOND_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;

/**
 * Reads UTF-8 into which a few bytes of windows-1252 have been pasted, and gives the offset of the first of those.
 * `undefined` unless there are `odds` valid characters for each stray byte.
 */
export function mendUtf8(bytes: Buffer, odds: number): { readonly text: string; readonly first: number } | undefined {
  const strays: number[] = [];
  let valid = 0;
  for (const { 0: found, index } of bytes.toString('latin1').matchAll(BEYOND_ASCII)) {
    if (found.length === 1) strays.push(index);
    // In windows-1252, a capital or `ß` before a closing quote or a dash is valid UTF-8 by chance. `Â` and `Ã` are no chance.
    else valid += found.length === 2 && /^[\xc4-\xdf][\x85\x91-\x97\xa0\xab\xae\xbb]/.test(found) ? 0.5 : 1;
  }
  if (valid < strays.length * odds) return undefined;
  const legacy = new (loadEncodings().TextDecoder)('windows-1252');
  let text = '';
  let at = 0;
  for (const stray of strays) {
    text += bytes.toString('utf8', at, stray) + legacy.decode(bytes.subarray(stray, stray + 1));
    at = stray + 1;
  }
  return { text: text + bytes.toString('utf8', at), first: bytes.toString('utf8', 0, strays[0]).length };
}
