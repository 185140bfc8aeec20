import type MarkdownIt from 'markdown-it';

/** The tags whose content is taken as it is. One that shows a file has none. */
const OPENER = /<(xdo-raw|code-block)(?![^<>]*\ssrc=)(?:\s[^<>]*)?(?<!\/)>/iy;

/** The last search that failed, so that a text full of openers without a closer is searched once. */
let unclosed: { readonly text: string; readonly name: string } | undefined;

/** The end of the raw element that starts at `start`, if one does. */
function endOfRaw(text: string, start: number): number | undefined {
  OPENER.lastIndex = start;
  const name = text[start] === '<' ? OPENER.exec(text)?.[1]?.toLowerCase() : undefined;
  if (name === undefined || (unclosed?.name === name && unclosed.text === text)) return undefined;
  const closer = new RegExp(`</${name}\\s*>`, 'gi');
  closer.lastIndex = start;
  if (closer.test(text)) return closer.lastIndex;
  if (!new RegExp(closer.source, 'i').test(text)) unclosed = { text, name };
  return undefined;
}

/** Keeps Markdown out of `<xdo-raw>` and `<code-block>`, blank lines and all. */
export function rawTags(markdown: MarkdownIt): void {
  markdown.inline.ruler.before('html_inline', 'raw_tag', (state, silent) => {
    const end = endOfRaw(state.src, state.pos);
    if (end === undefined || end > state.posMax) return false;
    if (!silent) state.push('html_inline', '', 0).content = state.src.slice(state.pos, end);
    state.pos = end;
    return true;
  });

  markdown.block.ruler.before('html_block', 'raw_tag', (state, first, limit) => {
    const end = endOfRaw(state.src, (state.bMarks[first] ?? 0) + (state.tShift[first] ?? 0));
    if (end === undefined) return false;
    let last = first;
    while (last < limit && (state.eMarks[last] ?? 0) < end) last++;
    // With text after it, it is the start of a paragraph.
    if (last === limit || state.src.slice(end, state.eMarks[last]).trim() !== '') return false;
    state.line = last + 1;
    const token = state.push('html_block', '', 0);
    token.map = [first, state.line];
    token.content = state.getLines(first, state.line, state.blkIndent, true);
    return true;
  });
}
