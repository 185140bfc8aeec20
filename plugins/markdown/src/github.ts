// Where the engine's HTML is not yet what GitHub, or xdo's first release, makes of the same Markdown.
import type { Shield } from './shield.ts';

const QUOTE =
  /<blockquote>\n<p>\[!(note|tip|important|warning|caution)\](?:(?:<br>)?\n|(<\/p>\n))|<(\/?)blockquote(?=[\s>])>?/gi;

export function withAlerts(html: string): string {
  if (!html.includes('<blockquote>\n<p>[!')) return html;
  const areAlerts: boolean[] = [];
  return html.replace(QUOTE, (whole, written?: string, paragraphEnd?: string, slash?: string) => {
    if (slash === '/') return areAlerts.pop() ? '</div>' : whole;
    areAlerts.push(written !== undefined);
    if (written === undefined) return whole;
    const kind = written.toLowerCase();
    const title = `<p class="markdown-alert-title">${kind.charAt(0).toUpperCase()}${kind.slice(1)}</p>`;
    return `<div class="markdown-alert markdown-alert-${kind}">\n${title}\n${paragraphEnd ? '' : '<p>'}`;
  });
}

/** `<del>` is for an edit to a document, and `<s>` for what no longer holds. */
export function withStrikes(html: string): string {
  if (!html.includes('<del>')) return html;
  const areMade: boolean[] = [];
  return html.replace(/<del>|<del\s|<\/del>/gi, (tag) => {
    if (tag[1] === '/') return areMade.pop() ? '</s>' : tag;
    areMade.push(tag === '<del>');
    return tag === '<del>' ? '<s>' : tag;
  });
}

const LINKS =
  /<a href="(?:mailto:|http:\/\/)?([^"]*)">((?:https?:\/\/|www\.)[^<\s]*|[^<\s@]*@[^<\s]*)<\/a>|<a\s[^<>]*?href\s*=|<\/(?:a|p|li|td|h\d)>/gi;
const WRITTEN_AS_A_LINK = /(?<=<|\]\(|\]: ?|href=["']?)(?:mailto:)?([^\s<>()"']+)/g;

/** An address is no link inside another link, or where a mark is a part of it. */
export function withoutStrayLinks(html: string, shield: Shield, hasOwnLinks: boolean): string {
  if (!hasOwnLinks && !shield.hasWord(html)) return html;
  let meant: Set<string> | undefined;
  let isInLink = false;
  return html.replace(LINKS, (whole, href?: string, text?: string) => {
    if (text === undefined) isInLink = whole[1] !== '/';
    if (text === undefined || isInLink) return text ?? whole;
    if (!shield.hasWord(text) || !text.endsWith(href ?? '')) return whole;
    meant ??= new Set([...shield.text.matchAll(WRITTEN_AS_A_LINK)].map(([, address = '']) => address));
    return meant.has(text.replaceAll('&amp;', '&')) ? whole : text;
  });
}

/** The names of the footnotes that nothing refers to. The engine leaves those out. */
export function unusedFootnotes(html: string, markdown: string): { readonly name: string; readonly offset: number }[] {
  const defined = markdown.includes('[^') ? [...markdown.matchAll(/^ {0,3}\[\^([^\]\s]+)\]:/gm)] : [];
  if (defined.length === 0) return [];
  const namesIn = (text: string, pattern: RegExp): Set<string | undefined> =>
    new Set([...text.matchAll(pattern)].map(([, name]) => name?.toLowerCase()));
  const used = namesIn(markdown, /(?<!^ {0,3}(?=\[\^[^\]\s[]+\]:))\[\^([^\]\s[]+)\]/gm);
  const inCode = namesIn(html, /\[\^([^\]\s[]+)\]:/g);
  return defined.flatMap(({ 1: name = '', index }) =>
    used.has(name.toLowerCase()) || inCode.has(name.toLowerCase()) ? [] : [{ name, offset: index }],
  );
}
