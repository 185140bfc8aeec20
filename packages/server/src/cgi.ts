import { createReadStream } from 'node:fs';
import { STATUS_CODES } from 'node:http';
import type { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Diagnostic } from '@xdo/core';
import { encodePath, toXdoError } from '@xdo/core/base';
import { type Publisher } from '@xdo/core/internal';
import { type Incoming, type Reply, readLimited } from './exchange.ts';
import { statusReply } from './replies.ts';
import { Responder } from './responder.ts';

type Environment = Record<string, string | undefined>;

export interface CgiCall {
  /** What came from the request is taken out of it, so that no page can read that as the server's own. */
  readonly environment: Environment;
  readonly input: Readable;
  readonly output: Writable;
  readonly report: (diagnostic: Diagnostic) => void;
}

/** The part of the environment that the web server made from the request, and that is therefore request text. */
const FROM_REQUEST =
  /^(?:(?:HTTP|REQUEST|REDIRECT|CONTENT|PATH|SCRIPT|SERVER|REMOTE|QUERY|AUTH|SSL|CONTEXT|ORIG|DOCUMENT)_(?!ROOT$)|HTTPS$|GATEWAY_INTERFACE$)/;
const HIDDEN = /HTTP_(?:PROXY|PROXY_AUTHORIZATION|AUTHORIZATION)$/;

/** A server need not end the input after the body, so no more than `CONTENT_LENGTH` is waited for (RFC 3875, 4.2). */
async function* firstBytes(input: Readable, length: number): AsyncGenerator<Uint8Array> {
  let left = length;
  if (!(left > 0)) return;
  for await (const chunk of input as AsyncIterable<Buffer>) {
    yield chunk.subarray(0, left);
    left -= chunk.length;
    if (left <= 0) return;
  }
  throw new Error('The body ended early.');
}

function toIncoming({ environment, input }: CgiCall): Incoming | undefined {
  const { QUERY_STRING = '', PATH_INFO, REQUEST_METHOD = 'GET', CONTENT_TYPE, CONTENT_LENGTH } = environment;
  const fields = QUERY_STRING.split('&');
  const at = fields.findIndex((field) => field.startsWith('p='));
  const named = at === -1 ? undefined : new URLSearchParams(fields.splice(at, 1)[0]).get('p');
  const path = named || PATH_INFO;
  if (!path) return undefined;
  const variables = Object.entries(environment).filter(([name]) => FROM_REQUEST.test(name) && !HIDDEN.test(name));
  const headers = variables.flatMap(([name, value]) =>
    name.startsWith('HTTP_') ? [[name.slice(5).toLowerCase().replaceAll('_', '-'), value] as const] : [],
  );
  const query = fields.join('&');
  // The visitor's address has the script in it only if the script was called by name.
  const { SCRIPT_NAME, REQUEST_URI = `${SCRIPT_NAME}/` } = environment;
  const mount =
    !named && SCRIPT_NAME && REQUEST_URI.startsWith(`${SCRIPT_NAME}/`) ? encodePath(SCRIPT_NAME) : undefined;
  return {
    method: REQUEST_METHOD,
    mount,
    // Both are decoded already, and must not be decoded twice.
    url: encodePath(path.startsWith('/') ? path : `/${path}`) + (query && `?${query}`),
    headers: { ...Object.fromEntries(headers), 'content-type': CONTENT_TYPE, 'content-length': CONTENT_LENGTH },
    body: (limit) => readLimited(firstBytes(input, Number(CONTENT_LENGTH)), limit),
    variables: () => Object.fromEntries(variables),
  };
}

/** To a web server, a `Location` that is a bare path asks for a redirect inside itself, unseen by the browser (6.2.2). */
function absoluteLocation(location: string, { HTTP_HOST, HTTPS, SERVER_NAME, SERVER_PORT }: Environment): string {
  const host = HTTP_HOST ?? [SERVER_NAME, SERVER_PORT].filter(Boolean).join(':');
  const scheme = /^(?:on|1)$/i.test(HTTPS ?? '') ? 'https:' : 'http:';
  if (location.startsWith('//')) return scheme + location;
  return location.startsWith('/') && /^[\w.:[\]-]+$/.test(host) ? `${scheme}//${host}${location}` : location;
}

async function answer(open: () => Promise<Publisher>, call: CgiCall): Promise<Reply> {
  const incoming = toIncoming(call);
  if (!incoming) return statusReply(400, 'Name a page with the query parameter "p", or in the path after the script.');
  try {
    const site = await open();
    site.requireSource();
    return await new Responder(site, { mode: 'cgi', report: call.report }).respond(incoming);
  } catch (error) {
    call.report(toXdoError(error).diagnostic);
    return statusReply(500);
  }
}

/** Answers one request by the Common Gateway Interface. */
export async function runCgi(open: () => Promise<Publisher>, call: CgiCall): Promise<void> {
  const environment = { ...call.environment };
  for (const name of Object.keys(environment)) if (FROM_REQUEST.test(name)) delete call.environment[name];
  const { output } = call;
  const { status, headers, body, file } = await answer(open, { ...call, environment });
  const lines = Object.entries(headers)
    .filter(([name]) => name !== 'connection')
    .map(
      ([name, value]) =>
        `${name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase())}: ${name === 'location' ? absoluteLocation(value, environment) : value}\r\n`,
    );
  output.write(`Status: ${status} ${STATUS_CODES[status]}\r\n${lines.join('')}\r\n`);
  if (environment.REQUEST_METHOD === 'HEAD') return;
  if (file) await pipeline(createReadStream(file.path), output, { end: false });
  else if (body) output.write(body);
}
