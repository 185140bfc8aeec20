import { rewriteUrls, scanHtml } from '@xdo/core';

/** A feed is read away from the site, where a relative link leads nowhere. */
export function withAbsoluteLinks(markup: string, base: string): string {
  return rewriteUrls(markup, (url) => (URL.canParse(url) || !URL.canParse(url, base) ? url : new URL(url, base).href));
}

/** The `href` of a finished page's `<base>`. */
export function baseOf(markup: string): string | undefined {
  if (!/<base\s/i.test(markup)) return undefined;
  for (const { name, attributes } of scanHtml(markup))
    if (name === 'base' && 'href' in attributes) return attributes.href;
  return undefined;
}
