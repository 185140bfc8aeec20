import type { Diagnostic } from '@xdo/core';
import { isOutside, SourceLines, warning } from '@xdo/core/base';
import { type FinishedPage, type Render } from '@xdo/core/internal';
import { proseOf } from './prose.ts';
import { slipsIn } from './slips.ts';

const FILLED_IN_THE_BROWSER =
  /\s(?:v-(?:if|for|model|bind|on|cloak|scope)|ng-app|@click)\b|\bcreateApp\(|\bnew Vue\(|\bvue(?:\.global)?(?:\.min|\.prod)*\.js/;

/** The names of loop items in a file. */
const itemNames = (prose: string): string[] =>
  [...prose.matchAll(/<(?:each|paginate)[^<>]*?(?:\sas=["']?([\w-]+)|>)/gi)].map(([, name = 'item']) => name);

/** Warnings of the slips in the files that a page has rendered. */
export function sourceHints(paths: Iterable<string>, render: Render, { rendered }: FinishedPage): Diagnostic[] {
  return [...paths].flatMap((path) => {
    // Those two are meant for another program to read next.
    if (isOutside(path) || /\.(?:php|shtml)$/i.test(rendered.path)) return [];
    const isTop = path === rendered.path;
    const found = render.files.remember(`slips ${isTop} ${path}`, (files) => {
      const text = files.read(path);
      const prose = proseOf(text, /\.(?:md|markdown)$/i.test(path));
      const slips = slipsIn(prose, isTop);
      const lines = new SourceLines(text);
      const locals = slips.length === 0 ? [] : ['page', 'param', 'loop', ...itemNames(prose)];
      return slips.map((slip) => ({
        ...slip,
        place: lines.at(slip.offset),
        isLocal: locals.includes(slip.needs?.split('.')[0] ?? ''),
      }));
    });
    return found
      .filter(({ needs, isLocal }) => needs === undefined || isLocal || render.lookup(needs) !== undefined)
      .filter(({ isMustache }) => !isMustache || !FILLED_IN_THE_BROWSER.test(rendered.content))
      .map(({ code, message, place }) =>
        warning(code, message, { file: path.slice(1), line: place.line, column: place.column }),
      );
  });
}
