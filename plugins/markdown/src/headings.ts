import { Value } from '@xdo/core';
import type { Token } from 'markdown-it';
import type { Shield } from './shield.ts';

function plainText(inline: Token | undefined): string {
  const text = (token: Token): string =>
    token.type === 'softbreak' ? ' ' : token.type === 'html_inline' ? '' : token.content;
  return inline?.children?.map(text).join('').trim() ?? '';
}

/** The first heading as a title: text, but for the marks in it. */
export function firstHeading(tokens: readonly Token[], shield: Shield): Value | undefined {
  const index = tokens.findIndex(({ type }) => type === 'heading_open');
  const inline = index === -1 ? undefined : tokens[index + 1];
  const inCode = inline?.children?.flatMap(({ type, content }) => (type === 'code_inline' ? content : [])).join() ?? '';
  const parts = shield.split(plainText(inline)).map(({ text, word }) => {
    if (word === undefined || inCode.includes(word)) return Value.text(text);
    // A heading that shows the title cannot also be it.
    return Value.source(/^\[[~!]title[~!]\]$/.test(text) ? '' : text);
  });
  const title = Value.join(parts);
  return title.toString() === '' ? undefined : title;
}

/** Gives headings the ids that GitHub would, so that one link works there and on the site. */
export function addHeadingIds(tokens: readonly Token[], shield: Shield): void {
  const uses = new Map<string, number>();
  tokens.forEach((token, index) => {
    if (token.type !== 'heading_open' || token.attrGet('id') !== null) return;
    const inline = tokens[index + 1];
    // What a mark prints is not known yet, and in a loop the heading comes more than once.
    if (inline?.children?.some(({ type, content }) => type === 'text' && shield.restore(content) !== content)) return;
    const text = shield.restore(plainText(inline));
    const slug =
      text
        .toLowerCase()
        .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '')
        .replaceAll(' ', '-') || 'section';
    let id = slug;
    while (uses.has(id)) {
      const count = (uses.get(slug) ?? 0) + 1;
      uses.set(slug, count);
      id = `${slug}-${count}`;
    }
    uses.set(id, 0);
    token.attrSet('id', id);
  });
}
