import { html, type Markup, type MaybePromise, type Page, type PageSummary, type TagContext } from '@xdo/core';

/** A page's title, else its path. */
export function label(
  page: Page | PageSummary,
  context: TagContext,
  options?: { path: boolean },
): MaybePromise<Markup> {
  const title = page.title(options);
  return title ? context.print(title) : html`${context.settings.root}${page.path.slice(1)}`;
}
