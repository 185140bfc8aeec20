import { html } from '@xdo/core';
import { decodeHTMLAttribute } from 'entities/decode';

/** A start tag, and with it the content of one whose content is not markup. */
const START_TAG = /(<(script|style|textarea)\b[^<>]*>)(.*?(?:<\/\2|$))|<[a-z][^\s<>]*(?:"[^"]*"|'[^']*'|[^"'<>])*>/gis;
const ATTRIBUTE = /(\s[^\s"'<>=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g;
const URL_NAMES = new Set(['href', 'src', 'poster', 'action', 'cite', 'srcset']);

/** A feed is read away from the site, where a relative link leads nowhere. */
export function withAbsoluteLinks(markup: string, base: string): string {
  const absolute = (url: string): string =>
    URL.canParse(url) || !URL.canParse(url, base) ? url : new URL(url, base).href;
  const inTag = (tag: string): string =>
    tag.replace(ATTRIBUTE, (whole, name: string, ...values: (string | undefined)[]) => {
      const lowerName = name.trim().toLowerCase();
      if (!URL_NAMES.has(lowerName)) return whole;
      const value = decodeHTMLAttribute(values[0] ?? values[1] ?? values[2] ?? '');
      const changed =
        lowerName === 'srcset'
          ? value.replace(
              /([^\s,]\S*[^\s,]|[^\s,])(\s[^,]*)?/g,
              (_, url: string, size = '') => absolute(url) + (size as string),
            )
          : absolute(value);
      return changed === value ? whole : html`${name}="${changed}"`.toString();
    });
  return markup.replace(
    START_TAG,
    (whole, start: string = whole, _name, content: string = '') => inTag(start) + content,
  );
}
