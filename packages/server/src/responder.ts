import { chain, type Diagnostic, type MaybePromise, type PageRequest } from '@xdo/core';
import {
  attempt,
  type Core,
  decodePercent,
  digest,
  generateRoutes,
  markedSource,
  type Rendered,
  redirectTarget,
  renderRoute,
  renderTop,
  siteFor,
  TrackedFiles,
  toXdoError,
} from '@xdo/core/internal';
import type { Incoming, Reply } from './exchange.ts';
import { Locator, sitePathOf, type Target } from './locate.ts';
import { checkFieldCount, readFields, ServedRequest } from './page-request.ts';
import { bodyReply, conditional, Refusal, statusReply } from './replies.ts';
import { staticReply, typeOf } from './static-file.ts';
import { TrackedCache } from './tracked-cache.ts';

export interface ResponderOptions {
  /** `dev` shows dumps and errors, and redirects only for now. `cgi` gives out nothing but pages. */
  readonly mode: 'production' | 'dev' | 'cgi';
  readonly report: (diagnostic: Diagnostic) => void;
  /** The reply for a page that failed. Default: a 500 that tells nothing. */
  readonly failure?: (diagnostic: Diagnostic) => Reply;
}

interface Visit {
  readonly incoming: Incoming;
  readonly urlPath: string;
  readonly query: string;
  /** Gets all that the reply depends on. */
  readonly watcher: TrackedFiles | undefined;
}

/** In production the disk is asked again at most this often, in milliseconds. */
const REFRESH_INTERVAL = 400;
const CACHE_BYTES = 64 * 1024 * 1024;

/** The one request handler: it gives the same bytes as a build. */
export class Responder {
  readonly #core: Core;
  readonly #options: ResponderOptions;
  /** By URL path. Only hits are kept, so that made-up URLs cannot fill it. */
  readonly #targets: TrackedCache<Target>;
  /** By source or route path, and only those that never looked at the request. */
  readonly #replies: TrackedCache<Reply>;
  #refreshed = 0;

  constructor(core: Core, options: ResponderOptions) {
    this.#core = core;
    this.#options = options;
    this.#targets = new TrackedCache(core.service, 40_000, () => 1);
    this.#replies = new TrackedCache(core.service, CACHE_BYTES, ({ body }) => 2048 + (body?.length ?? 0));
  }

  /** Never throws. */
  respond(incoming: Incoming, watcher?: TrackedFiles): MaybePromise<Reply> {
    const now = performance.now();
    if (this.#options.mode === 'dev' || now - this.#refreshed > REFRESH_INTERVAL) {
      this.#core.service.refresh();
      this.#refreshed = now;
    }
    // A proxy may send the whole URL.
    const url = incoming.url.startsWith('/') ? incoming.url : incoming.url.replace(/^https?:\/\/[^/?]*\/?/i, '/');
    const mark = url.indexOf('?');
    const visit = {
      incoming,
      urlPath: mark === -1 ? url : url.slice(0, mark),
      query: mark === -1 ? '' : url.slice(mark + 1),
      watcher,
    };
    return attempt(
      () =>
        chain(this.#locate(visit), (target) =>
          chain(this.#answer(target, visit), (reply) => reply ?? this.#notFound(visit)),
        ),
      (error) => this.#fail(error),
    );
  }

  /** Runs work with files of its own, and hands what it depended on to the watcher, even if it fails. */
  #tracked<T>(files: TrackedFiles, { watcher }: Visit, work: () => MaybePromise<T>): MaybePromise<T> {
    if (!watcher) return work();
    return (async () => work())().finally(() => {
      for (const dependency of files.trace.dependencies) watcher.trace.dependencies.add(dependency);
    });
  }

  #locate(visit: Visit, urlPath = visit.urlPath): MaybePromise<Target | undefined> {
    const known = this.#targets.get(urlPath, visit.watcher);
    const path = known ? undefined : sitePathOf(urlPath, this.#core.rootPath);
    if (path === undefined) return known;
    const files = new TrackedFiles(this.#core.service);
    return chain(
      this.#tracked(files, visit, () => new Locator(this.#core, files).find(path)),
      (target) => {
        if (target) this.#targets.set(urlPath, target, files);
        return target;
      },
    );
  }

  #answer(target: Target | undefined, visit: Visit): MaybePromise<Reply | undefined> {
    const { incoming, urlPath, query } = visit;
    const { mode } = this.#options;
    if (mode === 'cgi' && (!target || target.kind === 'file')) return undefined;
    const isRead = incoming.method === 'GET' || incoming.method === 'HEAD';
    if (!target) return isRead ? this.#route(visit) : undefined;
    // The Perl script took a form posted to any page.
    const takesPost = target.kind === 'document' || (target.kind === 'page' && mode === 'cgi');
    if (!isRead && !(takesPost && incoming.method === 'POST'))
      return { ...statusReply(405, '', { allow: takesPost ? 'GET, HEAD, POST' : 'GET, HEAD' }), isPass: true };

    if (target.kind === 'folder') {
      const location = `${incoming.mount ?? ''}${urlPath}/${query && `?${query}`}`.replace(
        /[^!-~]+/gu,
        encodeURIComponent,
      );
      return statusReply(mode === 'dev' ? 302 : 301, '', { location });
    }
    const { entry } = target;
    if (target.kind === 'file') {
      visit.watcher?.trace.dependencies.add(this.#core.service.status(entry));
      return staticReply(entry, incoming);
    }
    const { limits, showSource } = this.#core.settings;
    checkFieldCount(query, limits);
    // Never a document's: its fields and hooks are not written for visitors.
    if (showSource !== undefined && target.kind === 'page' && new URLSearchParams(query).has(showSource))
      return this.#source(entry.path, visit);
    return chain(isRead ? undefined : readFields(incoming, limits), (body) =>
      chain(this.#page(entry.path, visit, body), (reply) => reply && conditional(reply, incoming)),
    );
  }

  #page(path: string, visit: Visit, body?: ServedRequest['body']): MaybePromise<Reply | undefined> {
    const cached = this.#replies.get(path, visit.watcher);
    if (cached) return cached;
    const request: PageRequest = new ServedRequest(visit.incoming, visit.urlPath, visit.query, body);
    const render = this.#core.begin({ request, keep: true });
    return chain(
      this.#tracked(render.files, visit, () => renderTop(render, path)),
      (rendered) => {
        for (const diagnostic of rendered.diagnostics) this.#options.report(diagnostic);
        if (rendered.declined || (rendered.isDump && this.#options.mode !== 'dev')) return undefined;
        if (rendered.redirect !== undefined)
          return statusReply(302, '', {
            location: redirectTarget(rendered.redirect, (visit.incoming.mount ?? '') + visit.urlPath, path),
          });
        const reply = contentReply(rendered, render.usedRequest);
        if (!render.usedRequest) this.#replies.set(path, reply, render.files);
        return reply;
      },
    );
  }

  #source(path: string, { watcher }: Visit): Reply {
    const source = markedSource(this.#core, watcher ?? new TrackedFiles(this.#core.service), path);
    const style = 'pre{white-space:pre-wrap}em{font-style:normal;font-weight:bold;color:#b91c1c}';
    return bodyReply(
      200,
      'text/html',
      Buffer.from(
        `<!DOCTYPE html>\n<meta charset="utf-8">\n<title>Source</title>\n<style>${style}</style>\n<pre>\n${source}</pre>\n`,
      ),
    );
  }

  async #route(visit: Visit): Promise<Reply | undefined> {
    const core = this.#core;
    const asked = core.hooks.generate.taps.length === 0 ? undefined : sitePathOf(visit.urlPath, core.rootPath);
    if (asked === undefined) return undefined;
    const files = new TrackedFiles(core.service);
    return this.#tracked(files, visit, async () => {
      const routes = await files.remember('routes', (own) => generateRoutes(core, siteFor(core, own)));
      const index = `${core.settings.directoryIndex}.html`;
      const route = asked.endsWith('/')
        ? routes.get(asked + index)
        : (routes.get(asked) ?? routes.get(`${asked}.html`));
      if (!route) return routes.has(`${asked}/${index}`) ? this.#answer({ kind: 'folder' }, visit) : undefined;
      let reply = this.#replies.get(`route ${route.path}`, files);
      if (!reply) {
        const content = await renderRoute(core, route, siteFor(core, files));
        reply = contentReply({ content, contentType: route.route.contentType ?? typeOf(route.path) }, false);
        this.#replies.set(`route ${route.path}`, reply, files);
      }
      return conditional(reply, visit.incoming);
    });
  }

  /** The site's own `404` page, if it has one. Middleware passes the request on without ever making it. */
  #notFound(visit: Visit): MaybePromise<Reply> {
    const plain = (): Reply => ({
      ...statusReply(404, `There is no page at ${decodePercent(visit.urlPath).slice(0, 200)}.`),
      isPass: true,
    });
    if (visit.incoming.canPass) return plain();
    return chain(this.#locate(visit, `${this.#core.settings.root}404.html`), (target) => {
      if (!target || target.kind === 'folder') return plain();
      const unconditional = { ...visit.incoming, headers: {} };
      const own =
        target.kind === 'file' ? staticReply(target.entry, unconditional) : this.#page(target.entry.path, visit);
      return chain(own, (reply) => {
        if (reply?.status !== 200) return reply ?? plain();
        const { etag: _etag, 'accept-ranges': _ranges, 'last-modified': _modified, ...headers } = reply.headers;
        return { ...reply, status: 404, headers };
      });
    });
  }

  #fail(error: unknown): Reply {
    if (error instanceof Refusal) {
      // The rest of a body that is too large is not read, so the connection cannot be used again.
      return statusReply(error.status, error.message, error.status === 413 ? { connection: 'close' } : undefined);
    }
    const { diagnostic, diagnostics } = toXdoError(error);
    for (const each of diagnostics) this.#options.report(each);
    return this.#options.failure?.(diagnostic) ?? statusReply(500);
  }
}

function contentReply(
  {
    content,
    contentType,
    contentLanguage,
    typeParameters = '',
  }: Pick<Rendered, 'content' | 'contentType'> & Partial<Rendered>,
  isPersonal: boolean,
): Reply {
  const body = Buffer.from(content);
  const headers: Record<string, string> = { etag: `"${digest(body)}"` };
  if (isPersonal) headers['cache-control'] = 'private, no-cache';
  if (contentLanguage !== undefined) headers['content-language'] = contentLanguage;
  return bodyReply(200, contentType + typeParameters, body, headers);
}
