import { type Page, Template } from '@xdo/core';
import { decodeHtml } from '@xdo/libraries';
import { parseDate } from '@xdo/plugin-data';

/** What a page collects for a feed. All of it is plain text. */
export type Entry = {
  readonly title: string;
  readonly published: string;
  readonly updated: string;
  readonly summary: string;
  readonly author: string;
};

/**
 * A property's `&lt;dialog&gt;` has been decoded by now, and looks like a tag. So only what is surely markup is taken
 * out: a tag with attributes, one that is closed, and a line break.
 */
function withoutTags(markup: string): string {
  const closed = new Set([...markup.matchAll(/<\/([a-z][^\s<>]*)/gi)].map(([, name = '']) => name.toLowerCase()));
  return markup.replace(/<\/?([a-z][^\s/<>]*)([^<>]*)>/gi, (tag, written: string, rest: string) => {
    const name = written.toLowerCase();
    if (name === 'br') return ' ';
    return closed.has(name) || name === 'wbr' || /=|\/$/.test(rest) ? '' : tag;
  });
}

/** A field as a reader of the page sees it. */
function plain(page: Page, name: string): string {
  const joined = page.fields.joinString();
  page.fields.joinString(', ');
  const markup = new Template(`[~${name}~]`, page.fields).feed();
  page.fields.joinString(joined);
  return decodeHtml(withoutTags(markup)).trim();
}

/** A page is an entry if it has a date. */
export function entryOf(page: Page): Entry | undefined {
  const [published, updated] = ['date', 'updated'].map((name) => {
    const written = plain(page, name);
    return written ? parseDate(written, `The field ${name}`).toISOString().replace('.000', '') : undefined;
  });
  if (published === undefined) return undefined;
  return {
    title: plain(page, 'title') || page.url,
    published,
    updated: updated ?? published,
    summary: plain(page, 'summary') || plain(page, 'description'),
    author: plain(page, 'author') || plain(page, 'author.name'),
  };
}
