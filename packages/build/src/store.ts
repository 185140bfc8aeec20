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

/** That converter uses SIMD, and V8's own does not. It refuses half a surrogate pair. */
function toUtf8(utf16: Buffer): Uint8Array {
  try {
    return transcode(utf16, 'utf16le', 'utf8');
  } catch {
    return Buffer.from(utf16.toString('utf16le'));
  }
}

/** `content` is a string, or its UTF-16 bytes. */
export function store(target: Target, content: string | Buffer, writer: Writer): Receipt {
  try {
    let bytes: Uint8Array;
    if (typeof content !== 'string') bytes = toUtf8(content);
    else
      bytes =
        content.length * 2 > buffer.length
          ? Buffer.from(content)
          : toUtf8(buffer.subarray(0, buffer.write(content, 'utf16le')));
    return { digest: digest(bytes), stamp: writer.write(target, bytes).stamp };
  } catch (error) {
    return { error: { ...toXdoError(error).diagnostic, cause: undefined } };
  }
}
