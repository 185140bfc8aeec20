import { type Page, Template } from '@xdo/core';
import { parseDate } from '@xdo/plugin-data';
import { decodeHTML } from 'entities/decode';

/** What a page collects for a feed. All of it is plain text. */
export type Entry = {
  readonly title: string;
  readonly published: string;
  readonly updated: string;
  readonly summary: string;
  readonly author: string;
};

/** A field as a reader of the page sees it. */
function plain(page: Page, name: string): string {
  const joined = page.fields.joinString();
  page.fields.joinString(', ');
  const markup = new Template(`[~${name}~]`, page.fields).feed();
  page.fields.joinString(joined);
  return decodeHTML(markup.replace(/<\/?[a-z][^<>]*>/gi, '')).trim();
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
