import type MarkdownIt from 'markdown-it';
import type { Token } from 'markdown-it';
import type { Shield } from './shield.ts';

/** Offsets in the HTML, in order, each with the line of the Markdown that starts there. */
export type LineMap = readonly (readonly [offset: number, line: number])[];

/** Renders the tokens again, one by one. It is needed only when there is something to report. */
export function mapLines(markdown: MarkdownIt, tokens: Token[], env: unknown, shield: Shield): LineMap {
  const { renderer, options } = markdown;
  const map: [number, number][] = [];
  let offset = 0;
  for (const [index, { type, map: lines, children }] of tokens.entries()) {
    const html = shield.restore(
      type === 'inline'
        ? renderer.renderInline(children ?? [], options, env)
        : (renderer.rules[type]?.(tokens, index, options, env, renderer) ??
            renderer.renderToken(tokens, index, options)),
    );
    if (lines) map.push([offset, lines[0]]);
    // Within a paragraph or a block of HTML, the line ends are the Markdown's own.
    if (lines && (type === 'inline' || type === 'html_block'))
      for (const [count, { index: at }] of [...html.matchAll(/\n(?!$)/g)].entries())
        map.push([offset + at + 1, lines[0] + count + 1]);
    offset += html.length;
  }
  return map;
}

export function lineIn(map: LineMap, offset: number): number {
  let low = 0;
  for (let high = map.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if ((map[middle]?.[0] ?? 0) <= offset) low = middle;
    else high = middle;
  }
  return map[low]?.[1] ?? 0;
}
