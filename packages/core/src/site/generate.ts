// The whole-site hooks, `generate` and `buildEnd`, as both builds and servers run them.
import type { RenderResult } from '../api/plugin.ts';
import type { Route, Site, SitePage } from '../api/site.ts';
import { attempt, chain } from '../base/chain.ts';
import { blame, XdoError } from '../base/error.ts';
import { isMarkup } from '../base/markup.ts';
import { badPlugin, notMarkup } from '../base/messages.ts';
import { isOutside, joinPath } from '../base/paths.ts';
import type { TrackedFiles } from '../files/tracked-files.ts';
import { walkPublic } from '../files/walk.ts';
import { publicResult, type Rendered, renderTop } from '../page/top-page.ts';
import { intercept, type OwnedTap } from '../plugins/hooks.ts';
import type { RenderHost } from '../render/host.ts';
import { Render } from '../render/render.ts';
import { urlOf } from './addresses.ts';
import { pagePaths } from './summaries.ts';

export interface OwnedRoute {
  readonly path: string;
  readonly route: Route;
  readonly plugin: string | undefined;
}

/** What a build knows of its site, in path order. */
export interface BuiltSite {
  readonly pages: readonly SitePage[];
  /** The source path of every page and copied file. */
  readonly paths: () => readonly string[];
}

/** A page that is declined, or only a dump, is not part of the site. */
export function toSitePage(rendered: Rendered, { files, collected }: Render): SitePage | undefined {
  const { path, contentType, redirect, declined, isDump, builtAs } = rendered;
  if (declined || isDump) return undefined;
  return { path, url: urlOf(path, builtAs, files), contentType, redirect, collected: collected ?? {} };
}

async function renderPages(host: RenderHost, files: TrackedFiles, folder: string): Promise<SitePage[]> {
  const pages: SitePage[] = [];
  for (const [index, path] of pagePaths(host, files, folder).entries()) {
    const make = (own: TrackedFiles): Promise<SitePage | undefined> | SitePage | undefined => {
      const render = new Render(host, own, {});
      // A page that fails is left out. It is reported when it is asked for.
      return attempt(
        () => chain(renderTop(render, path), (rendered) => toSitePage(rendered, render)),
        () => undefined,
      );
    };
    const page = await files.share('site-page', path, make);
    if (page) pages.push(page);
    if (index % 200 === 199) await new Promise(setImmediate); // so that other requests are answered meanwhile
  }
  return pages;
}

export function siteFor(host: RenderHost, files: TrackedFiles, built?: BuiltSite): Site {
  return {
    settings: host.settings,
    files,
    paths(options) {
      if (!options?.copies) return pagePaths(host, files, '/');
      return built?.paths() ?? walkPublic(files, '/').entries.map(({ path }) => path);
    },
    async pages(written = '/') {
      const folder = joinPath('/', `${written}/`);
      return built ? built.pages.filter(({ path }) => path.startsWith(folder)) : renderPages(host, files, folder);
    },
    async render(path, options): Promise<RenderResult> {
      return publicResult(await renderTop(new Render(host, files, { bare: options?.bare, base: options?.base }), path));
    },
    volatile() {
      files.trace.volatile = true;
    },
  };
}

/** Runs the `generate` hook. */
export async function generateRoutes(host: RenderHost, site: Site): Promise<Map<string, OwnedRoute>> {
  const routes = new Map<string, OwnedRoute>();
  // Tap by tap, so that each route knows its plugin.
  intercept(host.plugins.hooks.generate, 'call', site);
  for (const tap of host.plugins.hooks.generate.taps as OwnedTap[]) {
    const { fn, plugin } = tap;
    intercept(host.plugins.hooks.generate, 'tap', tap);
    const addRoute = (route: Route): void => {
      const { path: written, render } = (route as Partial<Route> | undefined) ?? {};
      if (typeof written !== 'string' || typeof render !== 'function')
        throw badPlugin(plugin, 'A route needs a "path" and a "render" function.');
      const named = joinPath('/', written.replaceAll('\\', '/'));
      if (isOutside(named)) throw badPlugin(plugin, `The route "${written}" is outside the site.`);
      const path = named.endsWith('/') ? `${named}index.html` : named;
      const other = routes.get(path);
      const message = `The plugins "${other?.plugin}" and "${plugin}" both generate "${path.slice(1)}".`;
      if (other) throw new XdoError(message, { code: 'output-conflict' });
      routes.set(path, { path, route, plugin });
    };
    await new Promise<void>((resolve, reject) => {
      (fn as (site: object, done: (error?: Error | null) => void) => void)({ ...site, addRoute }, (error) =>
        error ? reject(error) : resolve(),
      );
    });
  }
  intercept(host.plugins.hooks.generate, 'done');
  return routes;
}

export async function renderRoute(host: RenderHost, { path, route, plugin }: OwnedRoute, site: Site): Promise<string> {
  const what = `The route "${path}"`;
  try {
    const result: unknown = await host.plugins.watchdog.guard(route.render(site), site.files, what, plugin);
    if (typeof result !== 'string' && !isMarkup(result)) throw notMarkup(what, result, plugin);
    return result.toString();
  } catch (error) {
    throw blame(error, plugin, what);
  }
}
