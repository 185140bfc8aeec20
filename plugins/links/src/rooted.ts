import type { SiteFiles } from '@xdo/core';

export const startsAtTop = (url: string): boolean => /^\/(?![/\\])/.test(url);

/** The URL with the root, unless it has that already. */
export function withRoot(url: string, root: string): string {
  const hasRoot = url.startsWith(root) || url.replace(/[?#].*/s, '') === root.slice(0, -1);
  return startsAtTop(url) && !hasRoot ? root + url.slice(1) : url;
}

/** For a URL as an author wrote it. With the root `/blog/`, `/blog/a.md` gets the root too if the site has a folder `blog`. */
export function writtenWithRoot(url: string, root: string, files: SiteFiles): string {
  const isOwnFolder = root !== '/' && url.startsWith(root) && files.list(decodeURIComponent(root)).length > 0;
  return isOwnFolder ? root + url.slice(1) : withRoot(url, root);
}
