import { chain, type Diagnostic, html, type MaybePromise } from '@xdo/core';
import { digest, toUtf8 } from '@xdo/core/base';
import {
  type Core,
  type Entry,
  generateRoutes,
  isUsed,
  markedSource,
  redirectTarget,
  renderRoute,
  renderTop,
  siteFor,
  TrackedFiles,
} from '@xdo/core/internal';
import type { Reply } from './exchange.ts';
import { ServedRequest } from './page-request.ts';
import { bodyReply, statusReply } from './replies.ts';
import { typeOf } from './static-file.ts';
import { TrackedCache } from './tracked-cache.ts';
import { type Visit, watched } from './visit.ts';

const CACHE_BYTES = 64 * 1024 * 1024;
const SOURCE_HEAD = html`<!DOCTYPE html>
<meta charset="utf-8">
<title>Source</title>
<style>pre{white-space:pre-wrap}em{font-style:normal;font-weight:bold;color:#b91c1c}</style>
`;

function contentReply(content: string, contentType: string, headers: Record<string, string> = {}): Reply {
  const body = toUtf8(content);
  headers.etag = `"${digest(body)}"`;
  return bodyReply(200, contentType, body, headers);
}

/** The replies that are rendered: pages, generated routes and the source view. */
export class Content {
  readonly #core: Core;
  readonly #report: (diagnostic: Diagnostic) => void;
  readonly #showsDumps: boolean;
  /** Only those that never looked at the request. */
  readonly #replies: TrackedCache<Reply>;

  constructor(core: Core, report: (diagnostic: Diagnostic) => void, showsDumps: boolean) {
    this.#core = core;
    this.#report = report;
    this.#showsDumps = showsDumps;
    this.#replies = new TrackedCache(core.service, CACHE_BYTES, ({ body }) => 2048 + (body?.length ?? 0));
  }

  /** Nothing if the page declines. */
  page(entry: Entry, visit: Visit, body?: ServedRequest['body']): MaybePromise<Reply | undefined> {
    const { incoming, urlPath, query, watcher } = visit;
    const cached = this.#replies.get(entry.path, watcher);
    if (cached) return cached;
    const render = this.#core.begin({ request: new ServedRequest(incoming, urlPath, query, body), keep: true });
    return chain(
      watched(visit, render.files, () => renderTop(render, entry)),
      (rendered) => {
        const { content, contentType, typeParameters, contentLanguage, redirect, declined, isDump } = rendered;
        for (const diagnostic of rendered.diagnostics) this.#report(diagnostic);
        if (declined || (isDump && !this.#showsDumps)) return undefined;
        if (redirect !== undefined)
          return statusReply(302, '', {
            location: redirectTarget(redirect, (incoming.mount ?? '') + urlPath, entry.path),
          });

        const headers: Record<string, string> = {};
        if (render.usedRequest) headers['cache-control'] = 'private, no-cache';
        if (contentLanguage !== undefined) headers['content-language'] = contentLanguage;
        const reply = contentReply(content, contentType + typeParameters, headers);
        if (!render.usedRequest) this.#replies.set(entry.path, reply, render.files);
        return reply;
      },
    );
  }

  source({ path }: Entry, { watcher }: Visit): Reply {
    const source = markedSource(this.#core, watcher ?? new TrackedFiles(this.#core.service), path);
    return contentReply(`${SOURCE_HEAD.toString()}<pre>\n${source}</pre>\n`, 'text/html');
  }

  /** The route at a site path, or `folder` if one is the index of the folder of that name. */
  route(path: string, visit: Visit): MaybePromise<Reply | 'folder' | undefined> {
    const core = this.#core;
    if (!isUsed(core.plugins.hooks.generate)) return undefined;
    const files = new TrackedFiles(core.service);
    return watched(visit, files, async () => {
      const routes = await files.remember('routes', (own) => generateRoutes(core, siteFor(core, own)));
      const route = path.endsWith('/')
        ? routes.get(`${path}index.html`)
        : (routes.get(path) ?? routes.get(`${path}.html`));
      if (!route) return routes.has(`${path}/index.html`) ? 'folder' : undefined;
      const key = `route ${route.path}`;
      const cached = this.#replies.get(key, files);
      if (cached) return cached;
      const reply = contentReply(
        await renderRoute(core, route, siteFor(core, files)),
        route.route.contentType ?? typeOf(route.path),
      );
      this.#replies.set(key, reply, files);
      return reply;
    });
  }
}
