const MARK = String.raw`\[~!?[\p{L}\p{M}\p{Nd}_.:-]+~\]|\[!!?[\p{L}\p{M}\p{Nd}_.:-]+!\]`;
const NESTED = 10;

/**
 * Markdown would take marks and `<xdo-root>` for its own syntax, in the address of a link above all. So while it works
 * they are replaced by plain words, which no rule touches.
 */
export class Shield {
  readonly text: string;
  readonly #hidden: string[] = [];
  #word = 'xdoq';

  constructor(source: string, rootTag: string | false) {
    const hasRoot = rootTag !== false && source.includes('<') && source.toLowerCase().includes(`<${rootTag}`);
    this.text = source;
    if (!hasRoot && !/\[[~!]/.test(source)) return;
    for (let attempt = 0; source.includes(this.#word); attempt++)
      this.#word = `xdo${attempt.toString(36)}${source.length}q`;
    const root = hasRoot ? `|<${rootTag.replace(/[^\w-]/g, '\\$&')}/?>` : '';
    // One that is escaped with a backslash is left to Markdown, which makes text of it.
    const pattern = new RegExp(String.raw`\\[^]|${MARK}${root}`, 'giu');
    const hide = (found: string): string =>
      found.startsWith('\\') ? found : `${this.#word}${this.#hidden.push(this.restore(found)) - 1}q`;
    // A mark that builds another's name is a word by the next round.
    for (let round = 0, before = -1; round <= NESTED && before < this.#hidden.length; round++) {
      before = this.#hidden.length;
      this.text = this.text.replace(pattern, hide);
    }
  }

  /** A text in pieces. One that was hidden comes with the word that stood for it. */
  split(text: string): { readonly text: string; readonly word?: string }[] {
    if (this.#hidden.length === 0) return [{ text }];
    const pieces = text.split(new RegExp(`(${this.#word}\\d+q)`));
    return pieces.map((piece, index) =>
      index % 2 === 0 ? { text: piece } : { text: this.restore(piece), word: piece },
    );
  }

  /** Puts back what was hidden. */
  restore(text: string): string {
    if (this.#hidden.length === 0) return text;
    const words = new RegExp(`${this.#word}(\\d+)q`, 'g');
    return text.replace(words, (word, index: string) => this.#hidden[Number(index)] ?? word);
  }
}
