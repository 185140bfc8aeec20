import type { Value } from '@xdo/core';
import { loadMarkdownIt } from '@xdo/libraries';
import type MarkdownIt from 'markdown-it';
import type { Token } from 'markdown-it';
import { addHeadingIds, firstHeading } from './headings.ts';
import { type LineMap, lineIn, mapLines } from './line-map.ts';
import type { MarkdownOptions } from './options.ts';
import { quickText } from './quick-text.ts';
import { rawTags } from './raw-tags.ts';
import { Shield } from './shield.ts';
import { type KnowsTags, tagLines } from './tag-lines.ts';

/** What the site's tags mean for a conversion. */
export interface Surroundings extends KnowsTags {
  /** Whether there is a `<code-block>` tag to hand fenced code to. */
  readonly highlights: boolean;
}

interface Conversion extends Surroundings {
  readonly shield: Shield;
}

export interface Converted {
  readonly html: string;
  readonly heading: Value | undefined;
  /** The line of the Markdown, from 0, that made an offset of the HTML. */
  lineAt(offset: number): number;
}

/** What Markdown made text of must not become a mark. */
const inert = (html: string): string => (html.includes('[') ? html.replace(/\[(?=[~!])/g, '&#91;') : html);

/** Markdown to the page language: tags and marks come through, except in code. */
export class Converter {
  readonly #markdown: MarkdownIt;
  readonly #rootTag: string | false;
  /** The last file whose lines were asked for: one with many things to report is mapped once. */
  #mapped: { readonly body: string; readonly map: LineMap } | undefined;

  constructor({ markdownIt = {}, plugins = [] }: MarkdownOptions, rootTag: string | false) {
    const markdown = new (loadMarkdownIt())({ html: true, ...markdownIt }).use(rawTags).use(tagLines).use(quickText);
    this.#markdown = markdown;
    this.#rootTag = rootTag;
    const { rules } = markdown.renderer;
    const { escapeHtml } = markdown.utils;
    rules.text = (tokens, index) => inert(escapeHtml(tokens[index]?.content ?? ''));
    for (const type of ['code_inline', 'code_block', 'fence']) {
      const original = rules[type];
      rules[type] = (tokens, index, options, env, renderer) => {
        const { shield, highlights } = env as Conversion;
        const token = tokens[index] as Token;
        token.content = shield.restore(token.content);
        if (type !== 'fence' || !highlights) return inert(original?.(tokens, index, options, env, renderer) ?? '');
        const language = escapeHtml(token.info.trim().split(/\s/)[0] || 'text');
        return inert(`<code-block lang="${language}" escaped>${escapeHtml(token.content)}</code-block>\n`);
      };
    }
    for (const entry of plugins) {
      const [plugin, ...parameters] = typeof entry === 'function' ? [entry] : entry;
      markdown.use(plugin as (markdown: MarkdownIt, ...parameters: unknown[]) => void, ...parameters);
    }
  }

  convert(body: string, site: Surroundings): Converted {
    const { tokens, env } = this.#parse(body, site);
    const heading = firstHeading(tokens, env.shield);
    return { html: this.#render(tokens, env), heading, lineAt: (offset) => this.#lineAt(body, site, offset) };
  }

  /** The first heading alone, for a page that is only listed. */
  headingOf(body: string): Value | undefined {
    if (!/#|^ {0,3}(?:=+|-+)[ \t]*$/m.test(body)) return undefined;
    // Most pages start with it. Brackets may be a link whose address is defined further down.
    const { tokens, env } = this.#parse(/^\s*# [^[\n]+$/my.exec(body)?.[0] ?? body, {
      highlights: false,
      isTag: () => false,
    });
    return firstHeading(tokens, env.shield);
  }

  #parse(body: string, site: Surroundings): { tokens: Token[]; env: Conversion } {
    const env: Conversion = { ...site, shield: new Shield(body, this.#rootTag) };
    const tokens = this.#markdown.parse(env.shield.text, env);
    addHeadingIds(tokens, env.shield);
    return { tokens, env };
  }

  #render(tokens: Token[], env: Conversion): string {
    return env.shield.restore(this.#markdown.renderer.render(tokens, this.#markdown.options, env));
  }

  #lineAt(body: string, site: Surroundings, offset: number): number {
    if (this.#mapped?.body !== body) {
      const { tokens, env } = this.#parse(body, site);
      this.#mapped = { body, map: mapLines(this.#markdown, tokens, env, env.shield) };
    }
    return lineIn(this.#mapped.map, offset);
  }
}
