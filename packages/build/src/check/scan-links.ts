import type { HtmlTag } from '@xdo/core';
import { detach } from '@xdo/core/base';
import { scanTags } from '@xdo/core/scan';
import { cssUrls } from './css-urls.ts';

/** By attribute, the elements on which it holds a URL. A custom element is taken to mean `href` and `src` as HTML does. */
const HOLDERS: Readonly<Record<string, RegExp>> = {
  href: /^(?:a|area|link|use|image|feimage|script|textpath|mpath|pattern|(?:linear|radial)gradient)$|-/,
  'xlink:href': /^(?:a|use|image|feimage|script|textpath|mpath|pattern|(?:linear|radial)gradient)$/,
  src: /^(?:img|image|script|iframe|frame|embed|source|track|video|audio|input)$|-/,
  srcset: /^(?:img|source)$|-/,
  imagesrcset: /^link$/,
  poster: /^video$/,
  data: /^object$/,
  background: /^(?:body|table|tr|td|th)$/,
  content: /^meta$/,
  style: /^/,
};

export const mayHoldUrl = (tag: string, attribute: string): boolean =>
  Object.hasOwn(HOLDERS, attribute) && (HOLDERS[attribute] as RegExp).test(tag);

export interface FoundLink {
  readonly url: string;
  /** The attribute as it stands in the finished page. There is none for a URL in a style sheet or a `<style>`. */
  readonly attribute?: { readonly name: string; readonly value: string };
  readonly offset: number;
}

export interface PageLinks {
  readonly links: readonly FoundLink[];
  /** What a fragment can name, if it is HTML. */
  readonly anchors: ReadonlySet<string> | undefined;
  readonly base: string | undefined;
}

const REFRESH = /^\s*[\d.]+(?=[\s;,])\s*[;,]?\s*(?:url\s*=\s*)?(?:"([^"]*)|'([^']*)|(.*))/is;

function urlsIn({ attributes }: HtmlTag, name: string): string[] {
  const value = attributes[name]?.trim() ?? '';
  if (name === 'style') return cssUrls(value).map(({ url }) => url);
  // A URL in `srcset` ends at white space; a comma at its end, or after its size, starts the next.
  if (name.endsWith('srcset'))
    return [...value.matchAll(/([^\s,]\S*[^\s,]|[^\s,])(?:\s[^,]*)?/g)].map(([, url = '']) => url);
  if (name !== 'content') return [value];
  const target = attributes['http-equiv']?.toLowerCase() === 'refresh' && REFRESH.exec(value)?.slice(1).join('');
  return target ? [target] : [];
}

function scanPage(markup: string, isXml: boolean): PageLinks {
  const links: FoundLink[] = [];
  const anchors = new Set<string>();
  let base: string | undefined;
  let styleStart: number | undefined;
  const endStyle = (end: number): void => {
    if (styleStart === undefined) return;
    for (const { url, offset } of cssUrls(markup.slice(styleStart, end)))
      links.push({ url, offset: styleStart + offset });
    styleStart = undefined;
  };
  for (const tag of scanTags(markup, isXml)) {
    endStyle(tag.start);
    if (tag.name === 'style' && !tag.isEnd) styleStart = tag.end;
    if (tag.nodes.length === 0) continue;
    const { id, name: anchor, href } = tag.attributes;
    if (id !== undefined) anchors.add(detach(id));
    if (anchor !== undefined && tag.name === 'a') anchors.add(detach(anchor));
    if (tag.name === 'base') base ??= href;
    const seen = new Set<string>();
    for (const { name, value, start } of tag.nodes) {
      if (!mayHoldUrl(tag.name, name) || seen.size === seen.add(name).size) continue;
      for (const url of urlsIn(tag, name)) links.push({ url, attribute: { name, value }, offset: start });
    }
  }
  endStyle(markup.length);
  return { links, anchors, base };
}

/** The type of a file in which there are links to follow, by its name. */
export function linkingType(path: string): string | undefined {
  if (/\.css$/i.test(path)) return 'text/css';
  return /\.xhtml?$/i.test(path) ? 'application/xhtml+xml' : /\.s?html?$/i.test(path) ? 'text/html' : undefined;
}

/** `undefined` for what is neither HTML nor CSS. */
export function scanLinks(text: string, contentType: string): PageLinks | undefined {
  if (contentType === 'text/css') return { links: cssUrls(text), anchors: undefined, base: undefined };
  return contentType.includes('html') ? scanPage(text, contentType !== 'text/html') : undefined;
}
