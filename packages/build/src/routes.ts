import { XdoError } from '@xdo/core';
import { toXdoError } from '@xdo/core/base';
import {
  type BuiltSite,
  type Core,
  generateRoutes,
  isUsed,
  renderRoute,
  siteFor,
  TrackedFiles,
} from '@xdo/core/internal';
import type { Faults } from './faults.ts';
import { conflict } from './plan.ts';

export interface RouteRun {
  readonly built: BuiltSite;
  /** The source that has an output, if one has. */
  readonly sourceOf: (output: string) => string | undefined;
  /** Told the paths of all routes before any is made. */
  readonly prepare?: (paths: ReadonlyMap<string, unknown>) => void;
  readonly use: (path: string, content: string) => void;
  readonly faults: Faults;
}

/** Makes every generated route. Gives whether each succeeded, by its path, or `undefined` if they are not even known. */
export async function makeRoutes(
  core: Core,
  { built, sourceOf, prepare, use, faults }: RouteRun,
): Promise<Map<string, boolean> | undefined> {
  const outcomes = new Map<string, boolean>();
  if (!isUsed(core.plugins.hooks.generate)) return outcomes;
  const files = new TrackedFiles(core.service);
  const site = siteFor(core, files, built);
  const report = (error: unknown, path?: string): undefined => {
    for (const diagnostic of toXdoError(error).diagnostics) faults.add(diagnostic, path);
  };
  const routes = await generateRoutes(core, site).catch(report);
  if (routes) prepare?.(routes);
  for (const [path, route] of routes ?? []) {
    try {
      const source = sourceOf(path);
      if (source) {
        const { message, code } = conflict(`"${source.slice(1)}"`, `a route of the plugin "${route.plugin}"`, path);
        throw new XdoError(message, { code });
      }
      use(path, await renderRoute(core, route, site));
      outcomes.set(path, true);
    } catch (error) {
      report(error, path);
      outcomes.set(path, false);
    }
  }
  for (const diagnostic of files.trace.warnings) faults.add(diagnostic);
  return routes && outcomes;
}
