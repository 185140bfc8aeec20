import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { type Incoming, type Reply, readLimited } from './exchange.ts';

export function fromFetch(request: Request): Incoming {
  const url = new URL(request.url);
  return {
    method: request.method,
    url: url.pathname + url.search,
    headers: { host: url.host, ...Object.fromEntries(request.headers) },
    body: async (limit) => (request.body ? readLimited(request.body, limit) : new Uint8Array()),
    variables: () => ({ HTTPS: url.protocol === 'https:' ? 'on' : undefined }),
  };
}

export function toFetch({ status, headers, body, file }: Reply, method: string): Response {
  const { connection: _hop, ...endToEnd } = headers;
  const init = { status, headers: endToEnd };
  if (method === 'HEAD') return new Response(null, init);
  if (!file || file.end < file.start) return new Response(body ?? null, init);
  return new Response(Readable.toWeb(createReadStream(file.path, { start: file.start, end: file.end })), init);
}
