import { html } from '@xdo/core';
import { header, type Incoming, type Reply } from './exchange.ts';

const TITLES = {
  301: 'Moved permanently',
  302: 'Found',
  400: 'Bad request',
  403: 'Forbidden',
  404: 'Not found',
  405: 'Method not allowed',
  412: 'Precondition failed',
  413: 'Content too large',
  416: 'Range not satisfiable',
  500: 'Internal server error',
} as const;

export type Status = keyof typeof TITLES;

/** A request that cannot be served as it is. */
export class Refusal extends Error {
  readonly status: Status;

  constructor(status: Status, message = '') {
    super(message);
    this.status = status;
  }
}

export function bodyReply(
  status: number,
  contentType: string,
  body: Uint8Array,
  more?: Readonly<Record<string, string>>,
): Reply {
  const headers: Record<string, string> = {
    'content-type': `${contentType}; charset=utf-8`,
    'content-length': String(body.length),
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-cache',
  };
  return { status, headers: Object.assign(headers, more), body };
}

/** `detail` is text, and may be a visitor's. */
export function statusReply(status: Status, detail = '', headers?: Readonly<Record<string, string>>): Reply {
  const title = `${status} ${TITLES[status]}`;
  const page = html`<!DOCTYPE html>\n<meta charset="utf-8">\n<title>${title}</title>\n<h1>${title}</h1>\n${detail && html`<p>${detail}</p>\n`}`;
  return bodyReply(status, 'text/html', Buffer.from(page.toString()), headers);
}

/** `NaN` unless it is one of HTTP's forms, which all start with a weekday: `Date.parse` takes almost anything. */
const httpDate = (text = ''): number =>
  /^[A-Z][a-z]+,? .*\d\d:\d\d:\d\d/.test(text) ? Date.parse(text.replace(/(?: GMT)?$/, ' GMT')) : Number.NaN;

const lists = (tags: string, ...wanted: string[]): boolean =>
  tags.split(',').some((tag) => ['*', ...wanted].includes(tag.trim()));

/** The reply, or the 412 or 304 that a read's preconditions call for, in the order of RFC 9110, section 13.2.2. */
export function conditional(reply: Reply, incoming: Incoming): Reply {
  const { etag, 'last-modified': modified, 'cache-control': caching = 'no-cache' } = reply.headers;
  if (etag === undefined || reply.status !== 200 || incoming.method === 'POST') return reply;
  const must = header(incoming, 'if-match');
  const before = header(incoming, 'if-unmodified-since');
  if (must === undefined ? before !== undefined && httpDate(modified) > httpDate(before) : !lists(must, etag))
    return statusReply(412);
  const has = header(incoming, 'if-none-match');
  const since = header(incoming, 'if-modified-since');
  const isUnchanged =
    has === undefined ? since !== undefined && httpDate(modified) <= httpDate(since) : lists(has, etag, `W/${etag}`);
  return isUnchanged ? { status: 304, headers: { etag, 'cache-control': caching } } : reply;
}
