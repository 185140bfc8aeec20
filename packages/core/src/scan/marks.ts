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

/** Reads from an opener on, adds the marks that are whole, and returns where it stopped. It never goes back. */
function readMarks(text: string, from: number, marks: MarkNode[]): number {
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
    const [first, second] = mark.pieces;
    if (first === undefined || text[at] !== mark.sign || text[at + 1] !== ']') break;
    at += 2;
    open.pop();
    const name = typeof first === 'string' && second === undefined ? first : mark.pieces;
    const node: MarkNode = {
      type: 'mark',
      start: mark.start,
      end: at,
      escaped: mark.sign === '!',
      name,
    };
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
  readonly #marks: MarkNode[] = [];
  #next = 0;

  constructor(text: string) {
    this.#text = text;
    for (let at = text.indexOf('['); at !== -1; at = text.indexOf('[', at))
      at = signAt(text, at) ? readMarks(text, at, this.#marks) : at + 1;
  }

  /** The pieces of a stretch, or `undefined` if it has no mark. */
  pieces(from: number, to: number): Piece[] | undefined {
    let pieces: Piece[] | undefined;
    let at = from;
    for (; this.#next < this.#marks.length; this.#next++) {
      const mark = this.#marks[this.#next] as MarkNode;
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
