import type { PageSummary } from '../api/page.ts';
import { BoundedCache, detach } from '../base/bounded-cache.ts';
import type { MaybePromise } from '../base/chain.ts';
import { HTML } from '../base/content-type.ts';
import { folderOf } from '../base/paths.ts';
import type { TrackedFiles } from '../files/tracked-files.ts';
import type { FilePage } from '../render/file-page.ts';
import type { RenderHost, SiteView } from '../render/host.ts';
import { baseFolder, follow, hasIndexName, spellingsOf, urlOf } from './addresses.ts';
import { respell } from './respell.ts';
import { ancestorsOf, listPages } from './summaries.ts';

/** Answers what pages ask about the site around them. */
export class View implements SiteView {
  readonly #host: RenderHost;
  readonly #targets = new BoundedCache<string | null>(20_000);

  constructor(host: RenderHost) {
    this.#host = host;
  }

  urlOf({ path, contentType, render }: FilePage): string {
    return urlOf(path, contentType, render.files);
  }

  isIndex({ path, contentType }: FilePage): boolean {
    return contentType === HTML && hasIndexName(path, this.#host.settings);
  }

  isAt(page: FilePage, href: string): boolean {
    const target = this.#targetOf(href, page);
    if (target === undefined) return false;
    page.spellings ??= spellingsOf(page.path, page.contentType, this.#host.settings);
    if (!page.spellings.includes(target)) return false;
    // `/blog` is the folder's index only if there is no page `blog.xdo` beside the folder.
    const isBareFolder = target !== '' && `${target}/` === folderOf(page.path);
    return !isBareFolder || !page.files.findByStem(target).some((path) => this.#host.plugins.pageType(path));
  }

  respell(page: FilePage, href: string): MaybePromise<string> {
    return respell(href, this.#linkFolder(page), page.render);
  }

  ancestorsOf(page: FilePage, count: number): MaybePromise<readonly PageSummary[]> {
    return ancestorsOf(page, count);
  }

  listPages(folder: string, from: string, files: TrackedFiles): MaybePromise<readonly PageSummary[]> {
    return listPages(this.#host, files, folder, from);
  }

  /** Where a page's relative links start. */
  #linkFolder({ path, render: { base } }: FilePage): string | undefined {
    const { rootPath, settings } = this.#host;
    return base === undefined ? folderOf(path) : baseFolder(base, folderOf(path), rootPath, settings.siteUrl);
  }

  /** The site path that a link without a query or a fragment leads to from a page. */
  #targetOf(href: string, page: FilePage): string | undefined {
    // A menu's links are met again on every page.
    const isAbsolute = href.charCodeAt(0) === 47 && page.render.base === undefined;
    const known = isAbsolute ? this.#targets.get(href) : undefined;
    if (known !== undefined) return known ?? undefined;
    const folder = this.#linkFolder(page);
    const target = folder === undefined || /[?#]/.test(href) ? undefined : follow(href, folder, this.#host.rootPath);
    if (isAbsolute && href.length < 200) this.#targets.set(href, target === undefined ? null : detach(target));
    return target;
  }
}
