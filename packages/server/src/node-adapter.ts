import { createReadStream } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { parse } from 'node:querystring';
import { pipeline } from 'node:stream';
import { type Incoming, type Reply, readLimited } from './exchange.ts';

/** What Express and Connect add to a request. */
interface FrameworkRequest extends IncomingMessage {
  readonly originalUrl?: string;
  body?: unknown;
}

function parsedBody(body: unknown): Uint8Array | URLSearchParams {
  if (typeof body === 'string') return Buffer.from(body);
  if (body instanceof Uint8Array) return body;
  const pairs = Object.entries(body ?? {}).flatMap(([name, values]) =>
    [values as unknown].flat().map((value) => [name, value]),
  );
  return new URLSearchParams(pairs.filter((pair): pair is [string, string] => typeof pair[1] === 'string'));
}

export class NodeIncoming implements Incoming {
  readonly method: string;
  readonly url: string;
  readonly mount: string | undefined;
  readonly canPass: boolean;
  readonly headers: Incoming['headers'];
  readonly #request: FrameworkRequest;

  /** A site whose `root` is the path at which it is mounted gets the whole URL. Any other gets what the framework left. */
  constructor(request: FrameworkRequest, root: string, canPass: boolean) {
    const { url = '/', originalUrl = url } = request;
    const isWhole = originalUrl === url || (root !== '/' && `${originalUrl.split('?')[0]}/`.startsWith(root));
    this.method = request.method ?? 'GET';
    this.url = isWhole ? originalUrl : url;
    if (!isWhole) {
      const [whole = '', left = ''] = [originalUrl, url].map((each) => each.split('?')[0]);
      // Asked for without its slash, the mount point arrives as "/".
      const isBare = left === '/' && !whole.endsWith('/');
      if (isBare) this.url = url.slice(1);
      this.mount = isBare ? whole : whole.endsWith(left) ? whole.slice(0, -left.length) : undefined;
    }
    this.canPass = canPass;
    this.headers = request.headers;
    this.#request = request;
  }

  async body(limit: number): Promise<Uint8Array | URLSearchParams | undefined> {
    const request = this.#request;
    if (request.readableEnded) return parsedBody(request.body);
    // Leaving the loop early must not destroy the socket: the refusal has yet to be sent.
    const bytes = await readLimited(request.iterator({ destroyOnReturn: false }), limit);
    // A document may yet decline the request, and later middleware cannot read the stream again.
    const isForm = /^application\/x-www-form-urlencoded/i.test(request.headers['content-type'] ?? '');
    if (bytes && this.canPass) request.body = isForm ? parse(Buffer.from(bytes).toString()) : bytes;
    return bytes;
  }

  variables(): Record<string, string | undefined> {
    const { socket, httpVersion } = this.#request;
    return {
      SERVER_PROTOCOL: `HTTP/${httpVersion}`,
      SERVER_PORT: socket.localPort?.toString(),
      REMOTE_ADDR: socket.remoteAddress,
      HTTPS: 'encrypted' in socket ? 'on' : undefined,
    };
  }
}

export function send({ status, headers, body, file }: Reply, response: ServerResponse): void {
  if (response.headersSent || response.destroyed) return;
  response.writeHead(status, headers);
  // A body that was refused is still on its way. If it were not drained, the client might never see the reply.
  if (status === 413) response.req.resume();
  if (!file || file.end < file.start || response.req.method === 'HEAD') response.end(body);
  else pipeline(createReadStream(file.path, { start: file.start, end: file.end }), response, () => {});
}
