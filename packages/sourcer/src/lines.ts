const LINE_END = /[\r\n]/g;

/** Finds line ends and line numbers in a text that is read forward, in time linear in all. */
export class Lines {
  readonly #text: string;
  readonly #hasReturns: boolean;
  #line = 1;
  #end: number;

  constructor(text: string) {
    this.#text = text;
    this.#hasReturns = text.includes('\r');
    this.#end = this.#findEnd(0);
  }

  /** The number of the line that holds `offset`, which must not be on a line before the last one asked for. */
  numberAt(offset: number): number {
    while (this.#end < offset) {
      this.#end = this.#findEnd(this.#end + (this.#hasReturns && this.#text.startsWith('\r\n', this.#end) ? 2 : 1));
      this.#line++;
    }
    return this.#line;
  }

  endAt(offset: number): number {
    this.numberAt(offset);
    return this.#end;
  }

  #findEnd(from: number): number {
    if (this.#hasReturns) {
      LINE_END.lastIndex = from;
      return LINE_END.test(this.#text) ? LINE_END.lastIndex - 1 : this.#text.length;
    }
    const end = this.#text.indexOf('\n', from);
    return end === -1 ? this.#text.length : end;
  }
}
