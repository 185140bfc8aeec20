import { type Page, type SiteFiles, type SitePage, Template, XdoError } from '@xdo/core';
import { decodeHtml } from '@xdo/libraries';
import { dateProblem, orderOf, type Readings, readDate, settle } from '@xdo/plugin-data/date';

/** What a page collects for a feed. All of it is plain text, the dates too. */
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
    if (written && !readDate(written)) throw badDate(written, name, page.path, page.files);
    return written;
  });
  if (!published) return undefined;
  return {
    title: plain(page, 'title') || page.url,
    published,
    updated: updated || published,
    summary: plain(page, 'summary') || plain(page, 'description'),
    author: plain(page, 'author') || plain(page, 'author.name'),
  };
}

function badDate(written: string, name: string, file: string, files: SiteFiles): XdoError {
  const line =
    files
      .read(file)
      .split(/\r\n?|\n/)
      .findIndex((text) => text.includes(written)) + 1 || undefined;
  return new XdoError(dateProblem(written, `The field ${name}`), { code: 'bad-date', file: file.slice(1), line });
}

/** The entries with their dates as Atom has them. One day past 12 settles the order of day and month for all. */
export function withDates<T extends { page: SitePage; entry: Entry }>(all: readonly T[], files: SiteFiles): T[] {
  const order = orderOf(all.flatMap(({ entry }) => [readDate(entry.published), readDate(entry.updated)]));
  return all.map((each) => {
    const inAtom = (written: string, name: string): string => {
      const date = settle(readDate(written) as Readings, order);
      if (!date) throw badDate(written, name, each.page.path, files);
      return date.toISOString().replace('.000', '');
    };
    const { entry } = each;
    return {
      ...each,
      entry: { ...entry, published: inAtom(entry.published, 'date'), updated: inAtom(entry.updated, 'updated') },
    };
  });
}
