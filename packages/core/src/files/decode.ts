import { isAscii, isUtf8, transcode } from 'node:buffer';
import { loadEncodings } from '@xdo/libraries';
import { type Diagnostic, warning } from '../base/diagnostic.ts';
import { binaryFile, unknownCharset, unmarkedUtf16 } from '../base/messages.ts';
import { SourceLines } from '../base/source-lines.ts';
import { declaredCharset } from './declared-charset.ts';
import { mendUtf8 } from './stray-bytes.ts';

export interface Decoded {
  readonly text: string;
  readonly warning?: Diagnostic;
}

/** Names that Windows and iconv use, and that the Encoding Standard lacks. */
const ALIASES: Readonly<Record<string, string>> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
  cp874: 'windows-874',
  'latin-1': 'latin1',
  'latin-2': 'latin2',
  macroman: 'macintosh',
};

/** The standard name of an encoding, or `undefined` if it is unknown. */
export function encodingName(label: string): string | undefined {
  try {
    return new (loadEncodings().TextDecoder)(ALIASES[label.toLowerCase()] ?? label).encoding;
  } catch {
    return undefined;
  }
}

function decodeAs(bytes: Uint8Array, encoding: string, path: string): Decoded {
  // Node's own decoder departs from the Encoding Standard for windows-1252, EUC-KR, Big5 and GBK.
  const text = new (loadEncodings().TextDecoder)(encoding).decode(bytes);
  const damage = text.indexOf('\uFFFD');
  if (damage === -1) return { text };
  const place = { file: path.slice(1), ...new SourceLines(text).at(damage) };
  return {
    text,
    warning: warning('bad-encoding', `Some bytes are not valid ${encoding}, and are shown as \uFFFD.`, place),
  };
}

function fromUtf8(bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString('latin1');
  // V8's own decoder goes a character at a time after the first that is not ASCII; this one uses SIMD.
  return bytes.length < 512 ? bytes.toString() : transcode(bytes, 'utf8', 'utf16le').toString('utf16le');
}

/** A stray NUL in a page is copied like any other character. Many, or any among invalid bytes, mean it is not text. */
function refuseBinary(bytes: Buffer, valid: boolean, path: string): void {
  const first = bytes.indexOf(0);
  if (first === -1 || first >= 1024) return;
  const head = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  for (const [index, byte] of head.entries()) if (byte === 0) zeros[index % 2] = (zeros[index % 2] ?? 0) + 1;
  const [even = 0, odd = 0] = zeros;
  if (valid && (head.length < 8 || even + odd < head.length / 4)) return;
  throw Math.min(even, odd) * 20 < even + odd && even + odd >= head.length / 4 ? unmarkedUtf16(path) : binaryFile(path);
}

function firstInvalidLine(bytes: Buffer): number {
  const text = bytes.toString();
  return new SourceLines(text).lineOf(text.indexOf('\uFFFD'));
}

/**
 * The one way from bytes to text: by the byte-order mark, else as UTF-8 if they are that, else by what the file
 * declares, else as UTF-8 if they nearly are, else by `fallback`, else as windows-1252 with a warning.
 */
export function decode(input: Uint8Array, path: string, fallback: string | undefined): Decoded {
  const bytes = Buffer.isBuffer(input) ? input : Buffer.from(input.buffer, input.byteOffset, input.length);
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf)
    return isUtf8(bytes) ? { text: fromUtf8(bytes.subarray(3)) } : decodeAs(bytes, 'utf-8', path);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) {
    if (bytes[2] === 0 && bytes[3] === 0) throw unknownCharset('UTF-32', path);
    return decodeAs(bytes, 'utf-16le', path);
  }
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decodeAs(bytes, 'utf-16be', path);

  const valid = isUtf8(bytes);
  refuseBinary(bytes, valid, path);
  // ISO-2022-JP uses only ASCII's bytes, so it passes for UTF-8, but its escapes give it away.
  const isShifted =
    valid &&
    bytes.includes(0x1b) &&
    encodingName(declaredCharset(bytes.toString('latin1'), path) ?? fallback ?? '') === 'iso-2022-jp';
  if (valid) return isShifted ? decodeAs(bytes, 'iso-2022-jp', path) : { text: fromUtf8(bytes) };

  const label = declaredCharset(bytes.toString('latin1'), path);
  const declared = label === undefined ? undefined : encodingName(label);
  if (label !== undefined && declared === undefined) throw unknownCharset(label, path);
  if (declared && !declared.startsWith('utf-')) return decodeAs(bytes, declared, path);

  const encoding = fallback && encodingName(fallback);
  // Text in a legacy encoding has some valid UTF-8 in it by chance, so against a named one there must be much more.
  const mended = mendUtf8(bytes, encoding && declared !== 'utf-8' ? 4 : 1);
  if (mended) {
    const place = { file: path.slice(1), ...new SourceLines(mended.text).at(mended.first) };
    const message =
      'The file is UTF-8 but for some bytes, which were read as windows-1252. This is the first: type it anew.';
    return { text: mended.text, warning: warning('bad-encoding', message, place) };
  }
  if (encoding) return decodeAs(bytes, encoding, path);

  const message =
    'The file is not UTF-8, so it was read as windows-1252. Save it as UTF-8, or name its encoding in the "encoding" setting.';
  const place = { file: path.slice(1), line: firstInvalidLine(bytes) };
  return { text: decodeAs(bytes, 'windows-1252', path).text, warning: warning('guessed-encoding', message, place) };
}
