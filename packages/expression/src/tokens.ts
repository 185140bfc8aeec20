import { nameEnd } from '@xdo/sourcer';
import { Fault } from './syntax.ts';

const SIGN = /[=!<>]=(?!=)|\|(?!\|)|[<>+*/%()[\],?:.-]/y;
const SPACE = /\s/;
const NUMBER = /^\d+(?:\.\d+)?$/;
const WORDS = new Set(['or', 'and', 'not', 'in', 'true', 'false', 'null']);
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', '\\': '\\', "'": "'", '"': '"' };

/** What people bring from other languages, and from word processors. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^&&?/, 'Write "and".'],
  [/^\|\|/, 'Write "or".'],
  [/^!==/, 'Write "!=".'],
  [/^=+/, 'To compare, write "==".'],
  [/^!/, 'Write "not". A mark has no place in an expression: write just the name.'],
  [/^~/, "A mark has no place in an expression: write just the name. To join texts, write [a, b] | join('')."],
  [/^\{+/, 'Write the expression without braces.'],
  [/^[“”„‘’‚«»`]/, 'Put text in straight quotes.'],
];

/** Reads one token at a time, so that it stops at a mark's closer and never looks past it. */
export class Tokens {
  readonly source: string;
  readonly #closer: string | undefined;
  /** A `sign` is an operator, a bracket or a reserved word. */
  kind: 'sign' | 'name' | 'number' | 'text' | 'end' = 'end';
  value = '';
  start = 0;
  end: number;
  count = 0;

  constructor(source: string, from: number, closer: string | undefined) {
    this.source = source;
    this.end = from;
    this.#closer = closer;
    this.next();
  }

  is(sign: string): boolean {
    return this.kind === 'sign' && this.value === sign;
  }

  /** Steps past the token if it is that sign. */
  take(sign: string): boolean {
    if (!this.is(sign)) return false;
    this.next();
    return true;
  }

  next(): void {
    const { source } = this;
    let at = this.end;
    while (at < source.length && SPACE.test(source[at] as string)) at++;
    this.start = at;
    this.count++;
    if (at === source.length || (this.#closer && source.startsWith(this.#closer, at))) return this.#found('end', at);
    if (source[at] === "'" || source[at] === '"') return this.#text();
    SIGN.lastIndex = at;
    if (SIGN.test(source)) return this.#found('sign', SIGN.lastIndex);
    this.#word();
  }

  #found(kind: Tokens['kind'], end: number): void {
    this.kind = kind;
    this.end = end;
    this.value = this.source.slice(this.start, end);
  }

  #text(): void {
    const { source, start } = this;
    let at = start + 1;
    while (at < source.length && source[at] !== source[start]) at += source[at] === '\\' ? 2 : 1;
    if (at >= source.length) throw new Fault('This text has no closing quote.', start);
    this.#found('text', at + 1);
    this.value = this.value.slice(1, -1).replace(/\\(.)/g, (whole, sign: string) => ESCAPES[sign] ?? whole);
  }

  #word(): void {
    const { source, start } = this;
    let end = nameEnd(source, start);
    if (end === start) {
      const rest = source.slice(start, start + 3);
      const [pattern = /^./su, advice = ''] = ADVICE.find(([each]) => each.test(rest)) ?? [];
      throw new Fault(`An expression cannot have "${pattern.exec(rest)?.[0]}". ${advice}`.trimEnd(), start);
    }
    while (source[end - 1] === ':' || source[end - 1] === '.') end--;
    const word = source.slice(start, end);
    // Read as a name it would give nothing, and as a sum, 2026-03-04 would be 2019.
    if (/^[\d.]+[:-][\d.:-]*$/.test(word))
      throw new Fault(`Put ${word} in quotes if it is a date or a time. An operator needs spaces around it.`, start);
    this.#found(NUMBER.test(word) ? 'number' : WORDS.has(word) ? 'sign' : 'name', end);
  }
}
