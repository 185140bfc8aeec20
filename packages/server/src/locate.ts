import { chain, chainEach, type MaybePromise, XdoError } from '@xdo/core';
import { composed, extensionFor, extensionOf, folderOf, HTML, withoutExtension } from '@xdo/core/base';
import { type Core, type Entry, summarize, type TrackedFiles } from '@xdo/core/internal';
import { Refusal } from './replies.ts';

export type Target =
  | { readonly kind: 'page' | 'document' | 'file'; readonly entry: Entry }
  /** A folder that has an index, asked for without its slash. */
  | { readonly kind: 'folder' };

/** The site path that a URL's path stands for, decoded once, or `undefined` if it can be no file of the site. */
export function sitePathOf(urlPath: string, rootPath: string): string | undefined {
  if (urlPath === '') return ''; // a mount point without its slash
  let decoded: string;
  try {
    decoded = composed(decodeURIComponent(urlPath));
  } catch {
    throw new Refusal(400, 'The path is malformed.');
  }
  if (!decoded.startsWith('/') || decoded.includes('\0')) throw new Refusal(400, 'The path is malformed.');
  // Browsers send none of these, and a proxy in front may have read them otherwise.
  if (/%2f/i.test(urlPath) || /\\|\/\/|\/\.\.?(?:\/|$)/.test(decoded) || decoded.length > 2048) return undefined;
  if (`${decoded}/` === rootPath) return '';
  return decoded.startsWith(rootPath) ? decoded.slice(rootPath.length - 1) : undefined;
}

/** Finds what answers a path: a page by its source name, its built name or its clean name, or another public file. */
export class Locator {
  readonly #core: Core;
  readonly #files: TrackedFiles;

  constructor(core: Core, files: TrackedFiles) {
    this.#core = core;
    this.#files = files;
  }

  find(path: string): MaybePromise<Target | undefined> {
    if (path === '') return { kind: 'folder' };
    if (path.endsWith('/')) return this.#index(path);
    const [named] = this.#files.lookUp('find', path);
    const direct = named && this.#target(named);
    if (direct) return direct;
    const isRenamed = path.endsWith('/index.html') && this.#core.settings.directoryIndex !== 'index';
    if (isRenamed) return this.#index(folderOf(path));
    return chain(this.#builtAs(withoutExtension(path), path.slice(withoutExtension(path).length)), (built) =>
      chain(built ?? this.#builtAs(path, '.html'), (page) => {
        if (page || named?.kind !== 'folder') return page;
        return chain(this.#index(named.path), (index) => index && { kind: 'folder' });
      }),
    );
  }

  #index(folder: string): MaybePromise<Target | undefined> {
    const { directoryIndex } = this.#core.settings;
    const names = [...new Set([directoryIndex, 'index'])];
    const copy = (): Target | undefined =>
      names
        .flatMap((name) => this.#files.lookUp('stem', folder + name))
        .filter((entry) => /^\.html?$/.test(extensionOf(entry.path)))
        .map((entry) => this.#target(entry))
        .find((target) => target?.kind === 'file');
    return chain(
      chainEach(names, (name) => this.#builtAs(folder + name, '.html')),
      ([page, other]) => page ?? other ?? copy(),
    );
  }

  /** The page that a build would write as `stem` plus `extension`. */
  #builtAs(stem: string, extension: string): MaybePromise<Target | undefined> {
    if (extension === '') return undefined;
    const candidates = this.#files
      .lookUp('stem', stem)
      .flatMap((entry) => this.#target(entry) ?? [])
      .filter(({ kind }) => kind !== 'file');
    const types = chainEach(candidates, ({ kind, entry }) =>
      kind === 'page' ? undefined : summarize(this.#core, this.#files, entry.path, 'type'),
    );
    return chain(types, (summaries) => {
      const [first, second] = candidates.filter(
        (_, index) => extensionFor(summaries[index]?.contentType ?? HTML) === extension,
      );
      if (!first || !second) return first;
      const message = `"${first.entry.path.slice(1)}" and "${second.entry.path.slice(1)}" have the same address. Rename or remove one.`;
      throw new XdoError(message, { code: 'output-conflict' });
    });
  }

  #target(entry: Entry): Extract<Target, { entry: Entry }> | undefined {
    const core = this.#core;
    if (entry.kind !== 'file' || core.service.visibility(entry) !== 'public') return undefined;
    const type = core.plugins.pageType(entry.path);
    // A link must not give out a page's source under the name of another kind of file.
    if (entry.target !== entry.path && (core.plugins.pageType(entry.target) ?? type) !== type) return undefined;
    return { kind: type ? (type.setsContentType ? 'document' : 'page') : 'file', entry };
  }
}
