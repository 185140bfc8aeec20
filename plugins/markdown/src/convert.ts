import type { Value } from '@xdo/core';
import { hasFences, withCodeBlocks, withPlainCode, withPlainLanguages } from './code.ts';
import type { MarkdownEngine } from './engine.ts';
import { withAlerts, withoutStrayLinks, withStrikes } from './github.ts';
import { titleOf, withHeadingIds } from './headings.ts';
import { hasMarkedParagraphs, markParagraphs } from './paragraphs.ts';
import { hideRawTags } from './raw-tags.ts';
import { matchesAt } from './search.ts';
import { Shield } from './shield.ts';
import { hideTagLines, type IsSiteTag } from './tag-lines.ts';
import { footnoteIds } from './unique-ids.ts';

/** What the site means for a conversion. */
export interface Surroundings {
  readonly isSiteTag: IsSiteTag;
  readonly rootTag: string | false;
  /** Whether there is a `<code-block>` tag to hand fenced code to. */
  readonly highlights: () => boolean;
  readonly needsTitle: boolean;
}

export interface Converted {
  readonly html: string;
  readonly title: Value | undefined;
  /** Those of its headings and footnotes. */
  readonly ids: readonly string[];
  /** Whether its rendered markup must go through `settleParagraphs`. */
  readonly hasMarkedParagraphs: boolean;
}

const TAG_NAME = /<\/?([a-z][^\s/<>"'=:,()[\]]*(?::(?![:/])[^\s/<>]+)?)(?=[\s/>])/iy;

/** The names of all that looks like a tag, in code too. */
export function tagNamesIn(markdown: string): string[] {
  const matches = matchesAt(markdown, '<', TAG_NAME);
  return matches.length === 0 ? [] : [...new Set(matches.map((found) => (found[1] as string).toLowerCase()))];
}

/** Markdown to the page language: tags and marks come through, except in code. */
export function convert(markdown: string, engine: MarkdownEngine, site: Surroundings): Converted {
  const names = tagNamesIn(markdown);
  const hasSiteTags = names.some(site.isSiteTag);
  const shield = new Shield(markdown);
  if (names.includes('xdo-raw') || names.includes('code-block')) hideRawTags(shield);
  shield.hideMarks(names.includes(site.rootTag || '') && site.rootTag);
  if (hasSiteTags) hideTagLines(shield, site.isSiteTag);
  shield.flagWrittenTags(names);

  // Each step reads the whole text, so it is taken only if the Markdown can have given it something to do.
  let html = engine.toHtml(shield.text, (code) => shield.restore(code));
  const ids = markdown.includes('[^') || markdown.includes('^[') ? footnoteIds(html) : [];
  html = withPlainCode(html, shield);
  if (hasFences(markdown)) html = site.highlights() ? withCodeBlocks(html, markdown) : withPlainLanguages(html);
  html = withHeadingIds(html, shield, ids);
  const title = site.needsTitle ? titleOf(html, shield) : undefined;
  if (engine.isGitHub) {
    if (markdown.includes('~~')) html = withStrikes(html);
    if (markdown.includes('[!')) html = withAlerts(html);
    html = withoutStrayLinks(html, shield, names.includes('a'));
  }
  if (hasSiteTags) html = markParagraphs(html, site.isSiteTag, (text) => shield.restore(text));
  return { html: shield.restore(html), title, ids, hasMarkedParagraphs: hasSiteTags && hasMarkedParagraphs(html) };
}
