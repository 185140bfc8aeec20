import { decodeEntities, detach, HtmlScanner } from '@xdo/core/internal';

export const LINK_ATTRIBUTES: ReadonlySet<string> = new Set(['href', 'src', 'srcset']);

export interface FoundLink {
  readonly url: string;
  /** The attribute as it stands in the finished page. */
  readonly name: string;
  readonly value: string;
  readonly offset: number;
}

export interface PageLinks {
  readonly links: readonly FoundLink[];
  /** What a fragment can name. */
  readonly anchors: ReadonlySet<string>;
  readonly base: string | undefined;
}

/** A URL in `srcset` ends at white space; a comma at its end, or after its size, starts the next. */
function urlsInSrcset(value: string): string[] {
  return [...value.matchAll(/([^\s,]\S*[^\s,]|[^\s,])(?:\s[^,]*)?/g)].map(([, url = '']) => url);
}

export function scanLinks(markup: string): PageLinks {
  const links: FoundLink[] = [];
  const anchors = new Set<string>();
  let base: string | undefined;
  const scanner = new HtmlScanner(markup, () => false);
  for (let found = scanner.next(); found; found = scanner.next()) {
    if (found !== 'start') continue;
    for (const { name, value, start } of scanner.attributes) {
      if (name === 'id' || (name === 'name' && scanner.name === 'a')) anchors.add(detach(decodeEntities(value)));
      else if (name === 'href' && scanner.name === 'base') base ??= decodeEntities(value);
      else if (LINK_ATTRIBUTES.has(name)) {
        const decoded = decodeEntities(value).trim();
        for (const url of name === 'srcset' ? urlsInSrcset(decoded) : [decoded])
          links.push({ url, name, value, offset: start });
      }
    }
  }
  return { links, anchors, base };
}
