// The three names of a page: its source path, its built path and its URL.
import type { Settings } from '../api/config.ts';
import { extensionFor, HTML } from '../content-type.ts';
import { composed, decodePercent, encodePath, folderOf, joinPath, nameOf, withoutExtension } from '../files/paths.ts';

export function hasIndexName(path: string, settings: Settings): boolean {
  return nameOf(withoutExtension(path)) === settings.directoryIndex;
}

/** Where a build writes the page, as a path from the output folder. */
export function builtPath(path: string, contentType: string, settings: Settings): string {
  return settings.linkStyle === 'source' ? path : withoutExtension(path) + extensionFor(contentType);
}

/** The path by which the page is linked, from the site's root and not yet encoded. */
function linkedPath(path: string, contentType: string, settings: Settings): string {
  if (contentType === HTML && hasIndexName(path, settings)) return folderOf(path);
  return contentType === HTML && settings.linkStyle === 'clean'
    ? withoutExtension(path)
    : builtPath(path, contentType, settings);
}

export function urlOf(path: string, contentType: string, settings: Settings): string {
  return settings.root + encodePath(linkedPath(path, contentType, settings).slice(1));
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

/** Every path by which a page can be asked for. */
export function spellingsOf(written: string, contentType: string, settings: Settings): string[] {
  const path = composed(written);
  const stem = withoutExtension(path);
  const spellings = [path, stem + extensionFor(contentType)];
  if (contentType !== HTML) return spellings;
  spellings.push(stem);
  if (hasIndexName(path, settings)) spellings.push(folderOf(path), folderOf(path).slice(0, -1));
  return spellings;
}
