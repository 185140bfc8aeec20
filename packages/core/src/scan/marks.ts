import { parseMark } from '@xdo/expression';
import { nameEnd } from '@xdo/sourcer';
import type { MarkNode, Piece } from './nodes.ts';

interface OpenMark {
  readonly start: number;
  readonly sign: string;
  readonly pieces: Piece[];
}

function signAt(text: string, at: number): string | undefined {
  const sign = text[at] === '[' ? text[at + 1] : undefined;
  return sign === '~' || sign === '!' ? sign : undefined;
}

function expressionMark(text: string, start: number): MarkNode | undefined {
  const parsed = parseMark(text, start);
  if (!parsed) return undefined;
  const { expression, end } = parsed;
  const asText = new MarkCursor(text, start + 1, end).pieces(start, end) ?? [text.slice(start, end)];
  return {
    type: 'mark',
    start,
    end,
    escaped: text[start + 1] === '!',
    name: text.slice(start + 2, end - 2),
    expression,
    asText,
  };
}

/** The mark that is open, if it closes at `at` and so is a plain name. */
function namedMark(text: string, { start, sign, pieces }: OpenMark, at: number): MarkNode | undefined {
  const [first, second] = pieces;
  if (first === undefined || text[at] !== sign || text[at + 1] !== ']') return undefined;
  const name = typeof first === 'string' && second === undefined ? first : pieces;
  return { type: 'mark', start, end: at + 2, escaped: sign === '!', name, expression: undefined, asText: undefined };
}

/** Reads from an opener on, adds the marks that are whole, and returns where it stopped. It never goes back. */
function readMarks(text: string, from: number, marks: MarkNode[], withExpressions: boolean): number {
  const open: OpenMark[] = [];
  let at = from;
  for (;;) {
    const sign = signAt(text, at);
    if (sign) {
      open.push({ start: at, sign, pieces: [] });
      at += 2;
    }
    const mark = open.at(-1);
    if (!mark) return at;
    const isCommand = sign !== undefined && text[at] === '!' && nameEnd(text, at + 1) > at + 1;
    const end = nameEnd(text, isCommand ? at + 1 : at);
    if (end > at) mark.pieces.push(text.slice(at, end));
    at = end;
    if (signAt(text, at)) continue;
    const node = namedMark(text, mark, at) ?? (withExpressions ? expressionMark(text, mark.start) : undefined);
    if (!node) break;
    at = node.end;
    open.pop();
    const outer = open.at(-1);
    if (!outer) {
      marks.push(node);
      return at;
    }
    outer.pieces.push(node);
  }
  // These never closed, so they are text, and the marks in them stand on their own.
  for (const { pieces } of open) for (const piece of pieces) if (typeof piece !== 'string') marks.push(piece);
  return at;
}

/** Cuts stretches of a text into literal pieces and marks. Stretches must be asked for in order. */
export class MarkCursor {
  readonly #text: string;
  readonly marks: MarkNode[] = [];
  #next = 0;

  /** With a stretch, only the plain marks in that are found. */
  constructor(text: string, from = 0, to?: number) {
    this.#text = text;
    const within = to === undefined ? text : text.slice(0, to);
    for (let at = within.indexOf('[', from); at !== -1; at = within.indexOf('[', at))
      at = signAt(within, at) ? readMarks(within, at, this.marks, to === undefined) : at + 1;
  }

  /** The mark that starts in a stretch that has just been asked for, and ends after it. */
  cutAt(to: number): MarkNode | undefined {
    const mark = this.marks[this.#next];
    return mark && mark.start < to && mark.end > to ? mark : undefined;
  }

  /** The pieces of a stretch, or `undefined` if it has no mark. */
  pieces(from: number, to: number): Piece[] | undefined {
    let pieces: Piece[] | undefined;
    let at = from;
    for (; this.#next < this.marks.length; this.#next++) {
      const mark = this.marks[this.#next] as MarkNode;
      if (mark.end > to) break;
      if (mark.start < from) continue;
      pieces ??= [];
      if (mark.start > at) pieces.push(this.#text.slice(at, mark.start));
      pieces.push(mark);
      at = mark.end;
    }
    if (at < to) pieces?.push(this.#text.slice(at, to));
    return pieces;
  }
}

/** A whole text as pieces, with no regard to tags. */
export function splitMarks(text: string): Piece[] {
  return new MarkCursor(text).pieces(0, text.length) ?? [text];
}

/** Where the marks of a text start and end, for a page type whose own syntax must leave them alone. */
export function scanMarks(text: string): readonly { readonly start: number; readonly end: number }[] {
  return new MarkCursor(text).marks;
}
