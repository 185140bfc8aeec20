// A parsed expression. `at` is an offset in the text that was parsed.
import type { Data } from './data.ts';

export type Operator = 'or' | 'and' | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | '+' | '-' | '*' | '/' | '%';

/** `x | f(a)` and `f(x, a)` are both this. */
export interface Call {
  readonly type: 'call';
  readonly at: number;
  readonly name: string;
  readonly input: Term | undefined;
  readonly args: readonly Term[];
}

export interface Member {
  readonly type: 'member';
  readonly at: number;
  readonly object: Term;
  readonly key: Term;
  /** For a key after a dot: the object and the key, as they are written. */
  readonly written: string | undefined;
}

export interface Operation {
  readonly type: 'operation';
  readonly at: number;
  readonly operator: Operator;
  readonly left: Term;
  readonly right: Term;
}

export type Term =
  | Call
  | Member
  | Operation
  | { readonly type: 'literal'; readonly value: Data }
  | { readonly type: 'name'; readonly at: number; readonly name: string }
  | { readonly type: 'list'; readonly items: readonly Term[] }
  | { readonly type: 'not'; readonly operand: Term }
  | { readonly type: 'choice'; readonly test: Term; readonly yes: Term; readonly no: Term };

export interface Expression {
  readonly root: Term;
  /** Every call in it, whether or not it is reached. */
  readonly calls: readonly Call[];
  /** How deeply its brackets and choices nest. */
  readonly depth: number;
  /** How many tokens it has, as a measure of its work. */
  readonly size: number;
}

/** What is wrong with an expression, and where. It is no `Error`, since scanning meets many and a stack is costly. */
export class Fault {
  readonly message: string;
  readonly at: number;
  readonly code: 'bad-expression' | 'request-text';

  constructor(message: string, at: number, code: Fault['code'] = 'bad-expression') {
    this.message = message;
    this.at = at;
    this.code = code;
  }
}
