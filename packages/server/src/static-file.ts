import { accessSync, closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import { extensionOf, unreadable } from '@xdo/core/base';
import type { Entry } from '@xdo/core/files';
import { loadMimeTypes, loadRangeParser } from '@xdo/libraries';
import { header, type Incoming, type Reply } from './exchange.ts';
import { conditional, statusReply } from './replies.ts';

export function typeOf(path: string): string {
  return loadMimeTypes().lookup(extensionOf(path)) || 'application/octet-stream';
}

function declaresCharset(styleSheet: string): boolean {
  const start = Buffer.alloc(10);
  const descriptor = openSync(styleSheet, 'r');
  try {
    readSync(descriptor, start);
    return start.toString('latin1') === '@charset "';
  } finally {
    closeSync(descriptor);
  }
}

/** A charset in the header would overrule the one that a legacy file declares, as HTML, XML and CSS can. */
export function contentTypeOf({ path, real }: Entry): string {
  const type = typeOf(path);
  const isUtf8 = /^text\/(?!html|xml)|json$/.test(type) && !(type === 'text/css' && declaresCharset(real));
  return isUtf8 ? `${type}; charset=utf-8` : type;
}

export function staticReply(entry: Entry, incoming: Incoming): Reply | undefined {
  const { path, real } = entry;
  const stats = statSync(real, { throwIfNoEntry: false });
  if (!stats?.isFile()) return undefined;
  try {
    accessSync(real, constants.R_OK);
  } catch (error) {
    throw unreadable(path, error);
  }
  const { size } = stats;
  const etag = `"${size.toString(36)}-${Math.floor(stats.mtimeMs * 1000).toString(36)}"`;
  const modified = stats.mtime.toUTCString();
  const headers = {
    'content-type': contentTypeOf(entry),
    'content-length': String(size),
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-cache',
    'accept-ranges': 'bytes',
    'last-modified': modified,
    etag,
  };
  const whole = conditional({ status: 200, headers, file: { path: real, start: 0, end: size - 1 } }, incoming);
  const asked = header(incoming, 'range');
  const condition = header(incoming, 'if-range') ?? etag;
  if (
    whole.status !== 200 ||
    incoming.method !== 'GET' ||
    !asked?.startsWith('bytes=') ||
    (condition !== etag && condition !== modified)
  )
    return whole;

  // A suffix longer than the file means all of it.
  const clamped = asked.replace(/(?<=[=, ]-)\d+/g, (length) => String(Math.min(Number(length), size)));
  const ranges = loadRangeParser()(size, clamped, { combine: true });
  if (ranges === -1) return statusReply(416, '', { 'content-range': `bytes */${size}` });
  // A server may answer a malformed range, or several, with the whole file.
  const [range] = ranges === -2 || ranges.length > 1 ? [] : ranges;
  if (!range) return whole;
  const { start, end } = range;
  const partial = {
    ...headers,
    'content-length': String(end - start + 1),
    'content-range': `bytes ${start}-${end}/${size}`,
  };
  return { status: 206, headers: partial, file: { path: real, start, end } };
}
