// What scanning finds: marks and attributes. Offsets are in the text that was scanned.
import type { AttributeRewriter } from '../api/tag.ts';

export interface MarkNode {
  readonly type: 'mark';
  readonly start: number;
  readonly end: number;
  readonly escaped: boolean;
  /** A list if other marks build the name. */
  readonly name: string | readonly Piece[];
}

export type Piece = string | MarkNode;

/** An attribute of a start tag. In a plain tag, only one that has rewriters becomes a node, which stands for its value. */
export interface AttributeNode {
  readonly type: 'attribute';
  readonly name: string;
  /** The whole attribute, with its closing quote. */
  readonly start: number;
  end: number;
  valueStart: number;
  valueEnd: number;
  /** `undefined` if it has no value. */
  quote: '"' | "'" | '' | undefined;
  value: string;
  rewriters: readonly AttributeRewriter[];
  /** The value, if it has marks. */
  pieces: readonly Piece[] | undefined;
  /** The name, if it has marks, as in `<input [~more~]>`. */
  namePieces: readonly Piece[] | undefined;
}

// Objects with no prototype at all are slow dictionaries in V8; those with an empty one are not.
const EMPTY = Object.freeze(Object.create(null) as object);
export const newAttributes = (): Record<string, string> => Object.create(EMPTY) as Record<string, string>;
