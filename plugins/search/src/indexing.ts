import { scanHtml } from '@xdo/core';
import { importPagefind } from '@xdo/libraries';
import { peer } from '@xdo/plugin-data/peer';

const loadPagefind = peer('pagefind', 'Search', importPagefind);

/** Pagefind's ready-made interfaces, which `<site-search>` does not use. */
const UNUSED = /^pagefind-(?:(?:component-|modular-)?ui|highlight)\./;
const MARKED = 'data-pagefind-body';

export interface Searched {
  /** From the site's root, without a slash in front. */
  readonly url: string;
  read(): Promise<string>;
}

/** Pagefind passes over a page without `<html>`. Once one page says where its content is, all must. */
function prepared(content: string): string {
  const tags = [...scanHtml(content)].filter(({ isEnd }) => !isEnd);
  const main = tags.find(({ name }) => name === 'main');
  const root = tags.find(({ name }) => name === 'html');
  const title = /<title[^>]*>([^<]*)/i.exec(content)?.[1]?.replaceAll('"', '&quot;');
  const hasOwn = tags.some(({ attributes }) => MARKED in attributes);
  const marked =
    main && !hasOwn
      ? content.slice(0, main.start) + main.withAttributes({ [MARKED]: '' }) + content.slice(main.end)
      : content;
  const meta =
    title && !tags.some(({ name }) => name === 'h1')
      ? `<meta data-pagefind-default-meta="title[content]" content="${title}">`
      : '';
  const body = marked.slice(tags.find(({ name }) => name === 'body')?.end ?? root?.end ?? 0);
  return `${root ? content.slice(root.start, root.end) : '<html>'}<head>${meta}</head><body${main || hasOwn ? '' : ` ${MARKED}`}>${body}</body></html>`;
}

function refuse({ errors }: { readonly errors: readonly string[] }): void {
  if (errors.length > 0) throw new Error(`Pagefind says: ${errors.join(' ')}`);
}

let running = 0;

/** Pagefind's files as one text, which is what the store keeps. */
export async function makeIndex(pages: readonly Searched[]): Promise<string> {
  const pagefind = await loadPagefind();
  running++;
  try {
    const created = await pagefind.createIndex({});
    refuse(created);
    const index = created.index as NonNullable<typeof created.index>;
    for (const page of pages)
      refuse(await index.addHTMLFile({ url: `/${page.url}`, content: prepared(await page.read()) }));
    const result = await index.getFiles();
    refuse(result);
    const files = result.files.filter(({ path }) => !UNUSED.test(path));
    return JSON.stringify(
      files
        .map(({ path, content }) => [path, Buffer.from(content).toString('base64')])
        .sort(([a = ''], [b = '']) => (a < b ? -1 : 1)),
    );
  } finally {
    // It is a process of its own, which would outlive a thread.
    if (--running === 0) await pagefind.close();
  }
}

export function filesOf(index: string): [string, Uint8Array][] {
  return (JSON.parse(index) as [string, string][]).map(([path, content]) => [path, Buffer.from(content, 'base64')]);
}
