import { scanHtml } from '@xdo/core';

const URL_NAMES = ['href', 'src', 'poster', 'action', 'cite', 'srcset'];

/** A feed is read away from the site, where a relative link leads nowhere. */
export function withAbsoluteLinks(markup: string, base: string): string {
  const absolute = (url: string): string =>
    URL.canParse(url) || !URL.canParse(url, base) ? url : new URL(url, base).href;
  const inSrcset = (value: string): string =>
    value.replace(/([^\s,]\S*[^\s,]|[^\s,])(\s[^,]*)?/g, (_, url: string, size: string = '') => absolute(url) + size);
  let result = '';
  let at = 0;
  for (const tag of scanHtml(markup)) {
    const changes = URL_NAMES.flatMap((name) => {
      const value = tag.attributes[name];
      const changed = value === undefined ? value : name === 'srcset' ? inSrcset(value) : absolute(value);
      return changed === value ? [] : [[name, changed] as const];
    });
    if (changes.length === 0) continue;
    result += markup.slice(at, tag.start) + tag.withAttributes(Object.fromEntries(changes));
    at = tag.end;
  }
  return result + markup.slice(at);
}

/** The `href` of a finished page's `<base>`. */
export function baseOf(markup: string): string | undefined {
  if (!/<base\s/i.test(markup)) return undefined;
  for (const { name, attributes } of scanHtml(markup))
    if (name === 'base' && 'href' in attributes) return attributes.href;
  return undefined;
}
