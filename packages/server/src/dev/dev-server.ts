import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import { formatPlace, toXdoError } from '@xdo/core/base';
import type { Reply } from '../exchange.ts';
import { type Address, type Listening, listen } from '../listen.ts';
import { NodeIncoming, send } from '../node-adapter.ts';
import { bodyReply, statusReply } from '../replies.ts';
import { CLIENT, CLIENT_PATH, EVENTS_PATH } from './client.ts';
import { LiveReload } from './live-reload.ts';
import { errorPage } from './overlay.ts';
import { SiteThread, type ThreadSpec } from './site-thread.ts';

/**
 * Nothing watches the site's folders. What the open pages depend on is checked this often, in milliseconds, which costs
 * the same on any size of site, and works on any file system and however an editor saves.
 */
const POLL_INTERVAL = 50;

/** A site on the web can point a name of its own at this machine, and so read from it. It cannot do so with these. */
function isOwnHost(header: string | undefined, host: string): boolean {
  const name =
    header
      ?.toLowerCase()
      .replace(/:\d*$/, '')
      .replace(/^\[(.*)\]$/, '$1') ?? '';
  return isIP(name) !== 0 || name === 'localhost' || name.endsWith('.localhost') || name === host.toLowerCase();
}

const MOST_FINDINGS = 100;
const MADE_SHEET = /(?<=assets\/[^"'\s<>]+-)[\da-v]{12}(?=\.css)/g;

/** The same for two versions of a page that differ only in their made style sheets. Empty if it has none. */
function shapeOf(page: Uint8Array): string {
  const text = Buffer.from(page).toString('latin1');
  const shape = text.replace(MADE_SHEET, '');
  return shape === text ? '' : createHash('sha1').update(shape).digest('hex');
}

function withClient(reply: Reply, page: string, since: number, canRefetch: boolean): Reply {
  const { status, headers, body, file } = reply;
  if (!headers['content-type']?.startsWith('text/html') || status === 206) return reply;
  const content = file ? readFileSync(file.path) : (body ?? new Uint8Array());
  const script = `<script src="${CLIENT_PATH}" data-page="${page}" data-since="${since}" data-shape="${canRefetch ? shapeOf(content) : ''}"></script>`;
  const whole = Buffer.concat([content, Buffer.from(script)]);
  // Each copy has its own script, so the browser must not keep one.
  const { etag: _etag, 'last-modified': _modified, ...others } = headers;
  return {
    status,
    headers: { ...others, 'content-length': String(whole.length), 'cache-control': 'no-store' },
    body: whole,
  };
}

class DevServer {
  readonly #spec: ThreadSpec;
  readonly #host: string;
  readonly #live = new LiveReload();
  readonly #run = Date.now().toString(36);
  #thread: SiteThread;
  #threads = 0;
  #requests = 0;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(spec: ThreadSpec, host: string) {
    this.#spec = spec;
    this.#host = host;
    this.#thread = new SiteThread(spec);
    void this.#poll();
  }

  async root(): Promise<string> {
    return (await this.#thread.ready).root;
  }

  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = request.url?.split('?')[0];
    if (!isOwnHost(request.headers.host, this.#host))
      return send(
        statusReply(403, 'The dev server answers only to localhost, to an IP address and to its --host.'),
        response,
      );
    if (path === CLIENT_PATH) return send(bodyReply(200, 'text/javascript', Buffer.from(CLIENT)), response);
    if (path === EVENTS_PATH) return this.#subscribe(request, response);

    if (this.#thread.hasEnded || this.#thread.isOutdated) this.#restart();
    const page = `${this.#pagePrefix}${this.#requests++}`;
    const since = this.#live.count;
    const reply = await this.#respond(request, page).catch((error: unknown) => errorPage(toXdoError(error).diagnostic));
    send(withClient(reply, page, since, request.method === 'GET'), response);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    this.#live.close();
    await this.#thread.stop();
  }

  /** Tells the pages of this thread from those of an earlier one, or of an earlier run of the server. */
  get #pagePrefix(): string {
    return `${this.#run}-${this.#threads}-`;
  }

  /** The stream of a page's changes starts with what is wrong with it. */
  async #subscribe(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const page = this.#live.subscribe(request, response);
    const found = await this.#thread.findings(page).catch(() => []);
    const lines = found.slice(0, MOST_FINDINGS).map((diagnostic) => [formatPlace(diagnostic), diagnostic.message]);
    if (!response.writableEnded) response.write(`event: findings\ndata: ${JSON.stringify(lines)}\n\n`);
  }

  async #respond(request: IncomingMessage, page: string): Promise<Reply> {
    const thread = this.#thread;
    const { root, bodySize } = await thread.ready;
    const incoming = new NodeIncoming(request, root, false);
    const { method, url, headers } = incoming;
    if (url === '/' && root !== '/') return statusReply(302, '', { location: root });
    const body = method === 'POST' ? ((await incoming.body(bodySize)) as Uint8Array | undefined) : undefined;
    return thread.respond({ method, url, headers, body, variables: incoming.variables() }, page);
  }

  #restart(): void {
    void this.#thread.stop();
    this.#thread = new SiteThread(this.#spec, this.#thread);
    this.#threads++;
  }

  async #poll(): Promise<void> {
    const started = performance.now();
    if (this.#thread.isOutdated) this.#restart();
    const { pages } = this.#live;
    const earlier = pages.filter((page) => !page.startsWith(this.#pagePrefix));
    if (earlier.length > 0) this.#live.announce({ pages: earlier, assets: [] });
    else if (pages.length > 0)
      await this.#thread.changes(pages).then(
        (changes) => this.#live.announce(changes),
        () => {},
      );
    // A page that lists thousands of others is checked less often, so that checking never takes most of the time.
    const wait = Math.min(Math.max(POLL_INTERVAL, (performance.now() - started) * 3), 1000);
    if (!this.#isClosed) this.#timer = setTimeout(() => void this.#poll(), wait);
  }
}

export async function startDevServer(
  spec: ThreadSpec,
  address: Address,
): Promise<Listening & { readonly root: string }> {
  const server = new DevServer(spec, address.host);
  try {
    const root = await server.root();
    const listening = await listen(
      (request, response) => void server.handle(request, response).catch(() => response.destroy()),
      address,
    );
    return { root, port: listening.port, close: () => server.close().then(() => listening.close()) };
  } catch (error) {
    await server.close();
    throw error;
  }
}
