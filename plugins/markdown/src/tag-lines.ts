import type MarkdownIt from 'markdown-it';

export interface KnowsTags {
  isTag(name: string): boolean;
}

const TAG = /<(\/?)([a-z][^\s/<>]*)(?:"[^"]*"|'[^']*'|[^"'<>])*>\s*/iy;

/** The tags of a line that holds nothing but tags of the site. A link is left out: it belongs in a paragraph. */
function tagsOf(line: string, site: KnowsTags): { readonly name: string; readonly isEnd: boolean }[] | undefined {
  const tags = [];
  for (TAG.lastIndex = 0; TAG.lastIndex < line.length; ) {
    const [, slash, written] = TAG.exec(line) ?? [];
    const name = written?.toLowerCase();
    if (name === undefined || name === 'a' || !site.isTag(name)) return undefined;
    tags.push({ name, isEnd: slash === '/' });
  }
  return tags;
}

/**
 * CommonMark puts a line of unknown tags into a paragraph unless it is one tag after a blank line, and a `<p>` would then
 * open inside an `<if>` and close outside it. Here such a line is a block, and an end tag ends the paragraph above it.
 */
export function tagLines(markdown: MarkdownIt): void {
  markdown.block.ruler.before(
    'html_block',
    'tag_line',
    (state, line, _limit, interrupts) => {
      const start = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
      if (state.src[start] !== '<' || (state.sCount[line] ?? 0) - state.blkIndent >= 4) return false;
      const tags = tagsOf(state.src.slice(start, state.eMarks[line]), state.env as KnowsTags);
      if (!tags) return false;
      if (interrupts) {
        if (!tags.every(({ isEnd }) => isEnd)) return false;
        // The paragraph began at `state.line`. If it holds the start tag, it holds the end tag too.
        const above = state.src.slice(state.bMarks[state.line], start).toLowerCase();
        return !tags.some(({ name }) => above.includes(`<${name}`));
      }
      // A lone start tag opens a block of HTML, as in CommonMark.
      if (tags.length === 1 && !tags[0]?.isEnd) return false;
      const next = (state.bMarks[line + 1] ?? 0) + (state.tShift[line + 1] ?? 0);
      if (!state.isEmpty(line + 1) && state.src[next] !== '<' && !tags.at(-1)?.isEnd) return false;
      state.line = line + 1;
      const token = state.push('html_block', '', 0);
      token.map = [line, state.line];
      token.content = state.getLines(line, state.line, state.blkIndent, true);
      return true;
    },
    { alt: ['paragraph', 'blockquote'] },
  );
}
