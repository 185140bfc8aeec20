import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Changes } from './protocol.ts';

const KEPT_CHANGES = 500;

/** The browsers that are listening for changes, each on behalf of one page. */
export class LiveReload {
  readonly #listeners = new Map<ServerResponse, string>();
  /** The latest changes to assets, for a tab that was hidden when they came. */
  readonly #log: { readonly number: number; readonly path: string }[] = [];
  /** How many changes to assets there have been. */
  count = 0;

  get pages(): string[] {
    return [...this.#listeners.values()];
  }

  /** Gives the page for which the browser listens. */
  subscribe(request: IncomingMessage, response: ServerResponse): string {
    const query = new URLSearchParams(request.url?.split('?')[1]);
    request.socket.setTimeout(0);
    response
      .writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' })
      .write('retry: 300\n\n');
    const page = query.get('page') ?? '';
    this.#listeners.set(response, page);
    response.on('close', () => this.#listeners.delete(response));
    const since = Number(request.headers['last-event-id'] ?? query.get('since'));
    for (const { number, path } of this.#log) if (number > since) response.write(assetEvent(number, path));
    return page;
  }

  announce({ pages, assets }: Changes): void {
    for (const path of assets) {
      if (this.#log.push({ number: ++this.count, path }) > KEPT_CHANGES) this.#log.shift();
      for (const response of this.#listeners.keys()) response.write(assetEvent(this.count, path));
    }
    for (const [response, page] of this.#listeners) {
      if (!pages.includes(page)) continue;
      this.#listeners.delete(response);
      response.end('event: reload\ndata: page\n\n');
    }
  }

  close(): void {
    for (const response of this.#listeners.keys()) response.destroy();
  }
}

function assetEvent(number: number, path: string): string {
  return `event: asset\nid: ${number}\ndata: ${path}\n\n`;
}
