import { createReadStream } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { parse } from 'node:querystring';
import { pipeline } from 'node:stream';
import { type Incoming, type Reply, readLimited } from './exchange.ts';

/** What Express and Connect add to a request. */
interface FrameworkRequest extends IncomingMessage {
  readonly originalUrl?: string;
  readonly baseUrl?: string;
  body?: unknown;
  /** Tells the parsers of Express 4 that the body has been read. */
  _body?: boolean;
}

/** Undoes a parser's nesting, so that `u[x]` is the field that the form has. */
function pairsOf(name: string, value: unknown): [string, string][] {
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? [[name, value]] : [];
  return Object.entries(value).flatMap(([key, item]) =>
    pairsOf(Array.isArray(value) && typeof item === 'string' ? name : `${name}[${key}]`, item),
  );
}

function parsedBody(body: unknown): Uint8Array | URLSearchParams {
  if (typeof body === 'string') return Buffer.from(body);
  if (body instanceof Uint8Array) return body;
  return new URLSearchParams(Object.entries(body ?? {}).flatMap(([name, value]) => pairsOf(name, value)));
}

/** Reads a body and puts it back before the stream can end, so that later middleware can read it too. */
function peek(request: IncomingMessage, limit: number): Promise<Uint8Array | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  return new Promise((resolve, reject) => {
    const onClose = (): void => reject(new Error('The body ended early.'));
    const onReadable = (): void => {
      while (request.readableLength > 0 && size <= limit) {
        chunks.push(Buffer.from(request.read() as Buffer));
        size += chunks.at(-1)?.length ?? 0;
      }
      if (size <= limit && !request.complete) return;
      request.off('readable', onReadable).off('close', onClose);
      const bytes = size > limit ? undefined : Buffer.concat(chunks);
      if (bytes?.length) request.unshift(bytes);
      resolve(bytes);
    };
    if (request.destroyed) onClose();
    else if (request.complete) onReadable();
    else request.on('readable', onReadable).on('close', onClose);
  });
}

/** The path at which a framework mounted the handler. Connect does not say, and an earlier rewrite hides it. */
function mountOf({ url = '/', originalUrl = url, baseUrl }: FrameworkRequest, root: string): string {
  if (baseUrl !== undefined) return baseUrl;
  const [whole = '', left = ''] = [originalUrl, url].map((each) => each.split('?')[0]);
  if (whole.endsWith(left)) return whole.slice(0, whole.length - left.length);
  if (`${whole}/`.startsWith(root) && !`${left}/`.startsWith(root)) return root.slice(0, -1);
  return left === '/' && root === '/' ? whole : '';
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
    const mount = originalUrl === url ? '' : mountOf(request, root);
    // Asked for without its slash, the mount point arrives as "/".
    const left = mount !== '' && originalUrl.split('?')[0] === mount && /^\/(?:\?|$)/.test(url) ? url.slice(1) : url;
    const isWhole = mount === '' || (root !== '/' && `${mount}${left.split('?')[0]}/`.startsWith(root));
    this.method = request.method ?? 'GET';
    this.url = isWhole ? mount + left : left;
    this.mount = isWhole ? undefined : mount;
    this.canPass = canPass;
    this.headers = request.headers;
    this.#request = request;
  }

  async body(limit: number): Promise<Uint8Array | URLSearchParams | undefined> {
    const request = this.#request;
    if (request.readableEnded) return parsedBody(request.body);
    // Leaving the loop early must not destroy the socket: the refusal has yet to be sent.
    if (!this.canPass) return readLimited(request.iterator({ destroyOnReturn: false }), limit);
    // A document may yet decline the request. Middleware that has no parser of its own then finds the body here.
    const bytes = await peek(request, limit);
    const isForm = /^application\/x-www-form-urlencoded/i.test(request.headers['content-type'] ?? '');
    if (bytes) request.body = isForm ? parse(Buffer.from(bytes).toString()) : bytes;
    if (bytes?.length === 0) request._body = true;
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
