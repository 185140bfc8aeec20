import { transcode } from 'node:buffer';
import type { Diagnostic } from '@xdo/core';
import { digest, toXdoError } from '@xdo/core/internal';
import type { Target, Writer } from './writer.ts';

/** A rendered page on its way to the output folder. */
export interface Parcel {
  readonly target: Target;
  readonly content: string;
}

export type Receipt = { readonly digest: string; readonly stamp: string } | { readonly error: Diagnostic };

const buffer = Buffer.allocUnsafeSlow(512 * 1024);

/** By way of UTF-16, since that converter uses SIMD and V8's own does not. It refuses half a surrogate pair. */
function encode(text: string): Uint8Array {
  if (text.length * 2 > buffer.length) return Buffer.from(text);
  try {
    return transcode(buffer.subarray(0, buffer.write(text, 'utf16le')), 'utf16le', 'utf8');
  } catch {
    return Buffer.from(text);
  }
}

export function store({ target, content }: Parcel, writer: Writer): Receipt {
  try {
    const bytes = encode(content);
    return { digest: digest(bytes), stamp: writer.write(target, bytes).stamp };
  } catch (error) {
    return { error: { ...toXdoError(error).diagnostic, cause: undefined } };
  }
}
