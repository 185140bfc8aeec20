import { definePlugin, html, type Markup, type Plugin, type Site, type SitePage, XdoError } from '@xdo/core';
import { baseOf, withAbsoluteLinks } from './absolute-links.ts';
import { type Entry, entryOf, withDates } from './entry.ts';

export interface FeedOptions {
  /** The folder whose dated pages are the entries. Default: the whole site. */
  readonly pages?: string;
  /** Where the feed is published. Default: `/feed.xml` */
  readonly path?: string;
  /** Default: the host of `siteUrl`. */
  readonly title?: string;
  /** For entries without an `author` field. Default: the title. */
  readonly author?: string;
  /** How many of the newest entries. Default: 20. */
  readonly limit?: number;
}

const NAME = 'web-xdo/plugins/feed';
const BASE = `${NAME} base`;
// oxlint-disable-next-line no-control-regex
const NOT_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

async function renderEntry(site: Site, page: SitePage, entry: Entry, origin: string): Promise<Markup> {
  const url = origin + page.url;
  const base = page.collected[BASE]?.[0] as string | undefined;
  const { content } = await site.render(page, { bare: true, base });
  const start = base !== undefined && URL.canParse(base, url) ? new URL(base, url).href : url;
  return html`<entry>
<title>${entry.title}</title>
<link href="${url}"/>
<id>${url}</id>
<published>${entry.published}</published>
<updated>${entry.updated}</updated>
${entry.author && html`<author><name>${entry.author}</name></author>\n`}${entry.summary && html`<summary>${entry.summary}</summary>\n`}<content type="html">${withAbsoluteLinks(content.trim(), start)}</content>
</entry>
`;
}

/** Writes an Atom feed. Off by default; it needs `siteUrl`. List it once for each feed. */
export default function feed(options: FeedOptions = {}): Plugin {
  const unknown = Object.keys(options).find((key) => !['pages', 'path', 'title', 'author', 'limit'].includes(key));
  if (unknown) throw new XdoError(`The feed plugin has no option "${unknown}".`, { code: 'bad-config' });
  if (options.limit !== undefined && !(Number.isInteger(options.limit) && options.limit > 0))
    throw new XdoError('The feed plugin\'s "limit" must be a whole number above 0.', { code: 'bad-config' });
  const folder = `/${options.pages ?? ''}/`.replace(/\/+/g, '/');
  const path = `/${options.path ?? 'feed.xml'}`.replace(/\/+/g, '/');
  const key = `${NAME} ${path}`;

  async function render(site: Site, siteUrl: URL): Promise<string> {
    const { title = siteUrl.host, author = title, limit = 20 } = options;
    const address = (inSite: string): string => siteUrl.origin + site.settings.root + encodeURI(inSite.slice(1));
    if (
      folder !== '/' &&
      !site.files.findByStem(folder.slice(0, -1)).includes(folder) &&
      site.files.list(folder).length === 0
    )
      throw new XdoError(`Cannot find "${folder}", the folder of the feed's pages.`, { code: 'missing-file' });
    const dated = (await site.pages(folder)).flatMap((page) =>
      page.redirect === undefined ? (page.collected[key] ?? []).map((entry) => ({ page, entry: entry as Entry })) : [],
    );
    const newest = withDates(dated, site.files)
      .sort((a, b) => Date.parse(b.entry.published) - Date.parse(a.entry.published))
      .slice(0, limit);
    const entries: Markup[] = [];
    for (const { page, entry } of newest) entries.push(await renderEntry(site, page, entry, siteUrl.origin));
    // Not the clock: the same site must give the same bytes.
    const updated =
      newest
        .map(({ entry }) => entry.updated)
        .sort()
        .at(-1) ?? '1970-01-01T00:00:00Z';
    return html`<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
<title>${title}</title>
<link href="${address(folder)}"/>
<link rel="self" href="${address(path)}"/>
<id>${address(path)}</id>
<updated>${updated}</updated>
<author><name>${author}</name></author>
${entries}</feed>
`
      .toString()
      .replace(NOT_IN_XML, '');
  }

  return definePlugin({
    name: NAME,
    apply({ hooks, settings: { siteUrl } }) {
      if (siteUrl === undefined)
        throw new XdoError('A feed needs the setting "siteUrl".', { code: 'bad-config', plugin: NAME });
      // Before the page is rendered, and after other plugins: a wrapper may add the site's name to the title.
      hooks.init.tap({ name: NAME, stage: 1 }, (page) => {
        const isOwnIndex = page.isIndex && !page.path.includes('/', folder.length);
        const entry = page.path.startsWith(folder) && !isOwnIndex && page.contentType === 'text/html' && entryOf(page);
        if (entry) page.collect(key, entry);
      });
      hooks.documentFinal.tap({ name: NAME, stage: 1 }, (content, page) => {
        const base = page.path.startsWith(folder) ? baseOf(content) : undefined;
        if (base !== undefined) page.collect(BASE, base);
        return content;
      });
      hooks.generate.tap(NAME, (site) => {
        site.addRoute({
          path,
          contentType: 'application/atom+xml',
          render: (whole) => render(whole, new URL(siteUrl)),
        });
      });
    },
  });
}
