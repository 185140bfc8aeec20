import type { Diagnostic } from '@xdo/core';
import { didYouMean, isOutside, nearest, SourceLines, warning } from '@xdo/core/base';
import { type Core, filesRead, HtmlScanner, type Render, type TrackedFiles } from '@xdo/core/internal';

/** Among shorter names, a slip away from one of xdo's tags is too likely to be one of HTML's. */
const SHORTEST_NAME = 6;

/** The names that can be listed. A `resolveTag` tap that answers a pattern has none. */
export function tagNames({ plugins }: Pick<Core, 'plugins'>, files: TrackedFiles): string[] {
  const fromFiles = files.list('/_tags').map((name) => name.replace(/\.xdo$/i, '').toLowerCase());
  return [...new Set([...plugins.installed.flatMap(({ tags }) => [...tags.keys()]), ...fromFiles])].sort();
}

/** Tags in a finished page that nothing acted on, and that are one slip away from a tag that the site has. */
export function misspeltTags(markup: string, { host, files }: Render): Diagnostic[] {
  const names = new Set<string>();
  const scanner = new HtmlScanner(markup, () => false);
  for (let found = scanner.next(); found; found = scanner.next())
    if (scanner.name.length >= SHORTEST_NAME) names.add(scanner.name);
  const known = tagNames(host, files);
  return [...names].flatMap((name) => {
    const near = known.includes(name) ? undefined : nearest(name, known, 1);
    if (near === undefined) return [];
    return filesRead(files.trace.dependencies).flatMap((path) => {
      const text = isOutside(path) ? '' : files.read(path);
      const at = text.search(new RegExp(`<${name.replace(/\W/g, '\\$&')}[\\s/>]`, 'i'));
      const message = `Nothing defines <${name}>.${didYouMean(near)}`;
      return at === -1
        ? []
        : [warning('unknown-tag', message, { file: path.slice(1), ...new SourceLines(text).at(at) })];
    });
  });
}
