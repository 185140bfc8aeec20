import type MarkdownIt from 'markdown-it';

/** Up to the next character at which any rule of markdown-it, or of its plugins, may start. */
const PLAIN = /[^\n!#$%&*+\-:<=>@[\\\]^_`{}~]+/y;

/** The library's own rule for plain text, but by a pattern: going a character at a time took a tenth of a large build. */
export function quickText(markdown: MarkdownIt): void {
  markdown.inline.ruler.at('text', (state, silent) => {
    PLAIN.lastIndex = state.pos;
    if (state.pos >= state.posMax || !PLAIN.test(state.src)) return false;
    const end = Math.min(PLAIN.lastIndex, state.posMax);
    if (!silent) state.pending += state.src.slice(state.pos, end);
    state.pos = end;
    return true;
  });
}
