import { fieldNameEnd } from './names.ts';
import { skipSpace } from './white-space.ts';

/** The sign that follows a block's `==` and comes before its closer's. */
export type BlockSign = '' | '-' | '~';

export interface Closer {
  readonly start: number;
  readonly end: number;
}

/** Finds the closers of blocks. A search that succeeds consumes what it passed; only one may fail by searching. */
export class Closers {
  readonly #text: string;
  /** The last place of every closer. Made when a search first fails, so that later ones fail without searching. */
  #last: Map<string, number> | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  find(sign: BlockSign, name: string, from: number): Closer | undefined {
    if (this.#last && (this.#last.get(`${sign} ${name}`) ?? -1) < from) return undefined;
    const text = this.#text;
    const signs = `${sign}==`;
    for (let start = text.indexOf(signs, from); start !== -1; start = text.indexOf(signs, start + 1)) {
      const nameStart = skipSpace(text, start + signs.length);
      const end = fieldNameEnd(text, nameStart);
      if (end - nameStart === name.length && text.startsWith(name, nameStart)) return { start, end };
    }
    this.#last ??= indexClosers(text);
    return undefined;
  }
}

function indexClosers(text: string): Map<string, number> {
  const last = new Map<string, number>();
  for (let at = text.indexOf('=='); at !== -1; at = text.indexOf('==', at + 1)) {
    const nameStart = skipSpace(text, at + 2);
    const name = text.slice(nameStart, fieldNameEnd(text, nameStart));
    if (name === '') continue;
    last.set(` ${name}`, at);
    const sign = text[at - 1];
    if (sign === '-' || sign === '~') last.set(`${sign} ${name}`, at - 1);
  }
  return last;
}
