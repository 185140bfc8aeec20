import { type HtmlTag, type Settings, type SiteFiles, scanHtml } from '@xdo/core';
import { withRoot } from './rooted.ts';

const HERE = 'http://here.invalid';

/** A disk has no server to find a folder's page, or to add `.html`. */
function fileAt(path: string, { root, linkStyle }: Settings, files: SiteFiles): string {
  if (path.endsWith('/')) return `${path}index.html`;
  if (/\.(?:html?|css|js)$/.test(path)) return path;
  let inSite: string;
  try {
    inSite = decodeURIComponent(path.slice(root.length - 1));
  } catch {
    return path;
  }
  if (/\/\.\.(?:\/|$)/.test(inSite) || files.find(inSite)) return path;
  const sources = files.findByStem(inSite);
  const isPage = sources.some((source) => !source.endsWith('/'));
  if (isPage) return path + (linkStyle === 'folder' ? '/index.html' : '.html');
  if (sources.length > 0) return `${path}/index.html`;
  // No source has that name, so a plugin has put it there.
  return /\.[^/]*$/.test(path) ? path : path + (linkStyle === 'clean' ? '.html' : '/index.html');
}

function between(from: string, to: string): string {
  let common = from.slice(0, from.lastIndexOf('/') + 1);
  let up = '';
  for (; !to.startsWith(common); up += '../') common = common.replace(/[^/]*\/$/, '');
  const way = up + to.slice(common.length);
  // It must not read as a scheme or a host: a visitor may have written "/javascript:".
  return way === '' || /^[^/]*:|^[/\\]/.test(way) ? `./${way}` : way;
}

/** Gives the function that makes the URLs in the file at the URL path `from` relative. Others than the site's stay. */
export function relativeFrom(
  from: string,
  settings: Settings,
  files: SiteFiles,
): (url: string, isFolder?: boolean) => string {
  return (url, isFolder = false) => {
    const [, path = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(url) ?? [];
    if (path === '' || /^(?:[a-z][a-z\d+.-]*:|[/\\]{2})/i.test(path) || !URL.canParse(path, HERE)) return url;
    const isRelative = !path.startsWith('/');
    const resolved = new URL(path, HERE + from);
    const { pathname } = resolved;
    const whole = `${pathname}/` === settings.root ? settings.root : pathname;
    if (resolved.origin !== HERE || !whole.startsWith(settings.root)) return url;
    const file = isFolder ? whole : fileAt(whole, settings, files);
    return isRelative && file === pathname ? url : between(from, file) + suffix;
  };
}

/** Whether a URL is for other sites and programs, which need it whole. */
export const isCanonical = (tag: HtmlTag | undefined): boolean =>
  tag?.name === 'link' && (/\bcanonical\b/i.test(tag.attributes.rel ?? '') || 'hreflang' in tag.attributes);

/** A page with a relative `<base>`, if it has one, and the URL path from which its other URLs then start. */
export function withRelativeBase(
  markup: string,
  from: string,
  settings: Settings,
  files: SiteFiles,
): readonly [markup: string, start: string | undefined] {
  for (const tag of /<base\s/i.test(markup) ? scanHtml(markup) : []) {
    const { href } = tag.attributes;
    if (tag.name !== 'base' || href === undefined) continue;
    const rooted = withRoot(href, settings.root);
    const start = URL.canParse(rooted, HERE) ? new URL(rooted, HERE + from) : undefined;
    if (start?.origin !== HERE) return [markup, undefined];
    const changed = tag.withAttributes({ href: relativeFrom(from, settings, files)(rooted, true) });
    return [markup.slice(0, tag.start) + changed + markup.slice(tag.end), start.pathname];
  }
  return [markup, from];
}
