import type { Diagnostic } from './diagnostic.ts';

const WINDOW = 160;

/** Turns offsets in a text into lines and columns. Made only when something must be reported. */
export class SourceLines {
  readonly #text: string;
  readonly #starts: number[] = [0];

  constructor(text: string) {
    this.#text = text;
    for (const { index, 0: end } of text.matchAll(/\r\n?|\n/g)) this.#starts.push(index + end.length);
  }

  lineOf(offset: number): number {
    let low = 0;
    for (let high = this.#starts.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if ((this.#starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  startOf(line: number): number {
    return this.#starts[line - 1] ?? this.#text.length;
  }

  at(offset: number): Pick<Diagnostic, 'line' | 'column' | 'excerpt'> {
    const line = this.lineOf(offset);
    const column = offset - this.startOf(line) + 1;
    return { line, column, excerpt: this.excerpt(line, column) };
  }

  excerpt(line: number, column: number | undefined): Diagnostic['excerpt'] {
    const end = this.startOf(line + 1);
    const cut = column !== undefined && column > WINDOW - 40 ? column - WINDOW / 2 : 0;
    const from = this.startOf(line) + cut;
    const text = this.#text.slice(from, Math.min(end, from + WINDOW)).replace(/[\r\n]+$/, '');
    return {
      text: `${cut > 0 ? '…' : ''}${text}${from + WINDOW < end - 2 ? '…' : ''}`,
      column: column === undefined ? undefined : column - cut + (cut > 0 ? 1 : 0),
    };
  }
}
