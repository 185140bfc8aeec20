// The three names of a page: its source path, its built path and its URL.
import type { Settings } from '../api/config.ts';
import { extensionFor, HTML } from '../base/content-type.ts';
import { badPlugin, madeAddress } from '../base/messages.ts';
import {
  composed,
  decodePercent,
  encodePath,
  extensionOf,
  folderOf,
  isOutside,
  joinPath,
  nameOf,
  withoutExtension,
} from '../base/paths.ts';
import type { Entry } from '../files/folders.ts';
import { mayBeMade } from '../files/made-file.ts';
import type { TrackedFiles } from '../files/tracked-files.ts';

export function hasIndexName(path: string, settings: Settings): boolean {
  return nameOf(withoutExtension(path)) === settings.directoryIndex;
}

/** Where a build writes the page, as a path from the output folder. A host knows a folder's page only as `index.html`. */
export function builtPath(path: string, contentType: string, settings: Settings): string {
  if (settings.linkStyle === 'source') return path;
  if (contentType === HTML && hasIndexName(path, settings)) return `${folderOf(path)}index.html`;
  return withoutExtension(path) + extensionFor(contentType);
}

function mayBeBuiltAs(path: string, ending: string, { documentExtensions }: Settings): boolean {
  return ending === '.html' || (ending !== '' && documentExtensions.includes(extensionOf(path)));
}

/** Whether a page is linked without `.html`. It is not where that name is another file's, as `node.js` is for `node.js.md`. */
export function hasCleanName(path: string, files: TrackedFiles): boolean {
  const { service } = files;
  if (service.settings.linkStyle !== 'clean') return false;
  const name = withoutExtension(path);
  const isRival = (entry: Entry): boolean =>
    entry.kind === 'file' &&
    service.visibility(entry) !== 'private' &&
    (entry.path === name || mayBeBuiltAs(entry.path, extensionOf(name), service.settings));
  const hasEnding = withoutExtension(name) !== name;
  return !(hasEnding ? files.lookUp('stem', withoutExtension(name)) : files.lookUp('find', name)).some(isRival);
}

/** The path by which the page is linked, from the site's root and not yet encoded. */
function linkedPath(path: string, contentType: string, files: TrackedFiles): string {
  const { settings } = files.service;
  if (contentType !== HTML) return builtPath(path, contentType, settings);
  if (hasIndexName(path, settings)) return folderOf(path);
  return hasCleanName(path, files) ? withoutExtension(path) : builtPath(path, contentType, settings);
}

export function urlOf(path: string, contentType: string, files: TrackedFiles): string {
  return files.service.settings.root + encodePath(linkedPath(path, contentType, files).slice(1));
}

/** The built path that a plugin means by an address. `source` is the file that a relative one starts from. */
export function toBuiltPath(address: unknown, source: string, plugin: string | undefined): string {
  if (typeof address !== 'string' || address.trim() === '' || address.includes('\0'))
    throw badPlugin(
      plugin,
      `The address of a page must be a path, such as "/tags/rye/", not ${JSON.stringify(address)}.`,
    );
  const path = composed(joinPath(folderOf(source), address.replaceAll('\\', '/')));
  if (isOutside(path) || /^[a-z]+:\/\//i.test(address))
    throw badPlugin(plugin, `The address "${address}", for "${source.slice(1)}", is outside the site.`);
  if (mayBeMade(path)) throw madeAddress(path, plugin);
  return /\.[a-z][a-z\d]{1,10}$/i.test(path) ? path : `${path.replace(/\/$/, '')}/index.html`;
}

/** The URL of a page that a plugin has placed at a built path. */
export function urlAt(at: string, { root }: Settings): string {
  return root + encodePath((at.endsWith('/index.html') ? folderOf(at) : at).slice(1));
}

/** Every path by which such a page can be asked for. */
export function spellingsAt(at: string): string[] {
  if (!at.endsWith('.html')) return [at];
  return [at, withoutExtension(at), ...(at.endsWith('/index.html') ? [folderOf(at), folderOf(at).slice(0, -1)] : [])];
}

const ELSEWHERE = /^(?:[a-z][a-z\d+.-]*:|[/\\]{2})/i;

/**
 * The path in the site that the path part of a URL leads to from `folder`, or `undefined` if it leaves the site.
 * `rootPath` is the decoded `root`.
 */
export function follow(urlPath: string, folder: string, rootPath: string): string | undefined {
  const trimmed = urlPath.trim();
  if (trimmed === '' || ELSEWHERE.test(trimmed)) return undefined;
  const reference = composed(decodePercent(trimmed.replaceAll('\\', '/')));
  // A browser stops at the top of the host, however many `..` there are.
  const absolute = joinPath(rootPath + folder.slice(1), reference).replace(/^(?:\/\.\.(?=\/|$))+/, '') || '/';
  if (absolute.startsWith(rootPath)) return absolute.slice(rootPath.length - 1);
  return `${absolute}/` === rootPath ? '/' : undefined;
}

/** The folder that relative links start from under `<base href>`, or `undefined` if that is not in the site. */
export function baseFolder(base: string, folder: string, rootPath: string, siteUrl?: string): string | undefined {
  const path = base.replace(/[?#].*/s, '').trim();
  if (path === '') return folder;
  if (!ELSEWHERE.test(path)) return follow(path.replace(/(?<=^|\/)(?!\.\.?$)[^/]*$/, '') || './', folder, rootPath);
  // Without `siteUrl` there is no telling which of the site's folders a whole URL means.
  if (siteUrl === undefined) return folder;
  const url = URL.canParse(path, siteUrl) ? new URL(path, siteUrl) : undefined;
  return url?.host === new URL(siteUrl).host ? follow(folderOf(url.pathname), '/', rootPath) : undefined;
}

/** Every path by which a page can be asked for. */
export function spellingsOf(written: string, contentType: string, settings: Settings): string[] {
  const path = composed(written);
  const stem = withoutExtension(path);
  const spellings = [path, stem + extensionFor(contentType)];
  if (contentType !== HTML) return spellings;
  spellings.push(stem);
  if (hasIndexName(path, settings))
    spellings.push(folderOf(path), folderOf(path).slice(0, -1), `${folderOf(path)}index.html`);
  return spellings;
}
