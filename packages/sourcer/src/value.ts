/**
 * How a run of characters may be printed:
 * - `source`: with its marks filled and its tags run;
 * - `markup`: as it is;
 * - `text`: escaped;
 * - `request`: escaped, and only where escaping makes it safe.
 */
export type ValueKind = 'source' | 'markup' | 'text' | 'request';

/** Where a value was written. Lines count from 1. */
export interface Origin {
  readonly file: string | undefined;
  /** The line of the field's name. */
  readonly line: number;
  /** The line of the value's first character. */
  readonly textLine: number;
}

export interface ValuePart {
  readonly kind: ValueKind;
  readonly text: string;
  readonly origin: Origin | undefined;
}

// A registered symbol, so that values made by a second copy of this package are recognized.
const BRAND = Symbol.for('web-xdo.value');

/** An immutable run of parts, each of which keeps its kind wherever the value goes. */
export class Value {
  readonly parts: readonly ValuePart[];

  constructor(parts: readonly ValuePart[]) {
    this.parts = parts;
  }

  static source(text: string, origin?: Origin): Value {
    return new Value([{ kind: 'source', text, origin }]);
  }

  static markup(text: string): Value {
    return new Value([{ kind: 'markup', text, origin: undefined }]);
  }

  static text(text: string): Value {
    return new Value([{ kind: 'text', text, origin: undefined }]);
  }

  static request(text: string): Value {
    return new Value([{ kind: 'request', text, origin: undefined }]);
  }

  /** One value of all the parts, with `separator` as markup between the values. */
  static join(values: readonly Value[], separator = ''): Value {
    if (values.length === 1 && values[0]) return values[0];
    const parts: ValuePart[] = [];
    values.forEach((value, index) => {
      if (index > 0 && separator) parts.push({ kind: 'markup', text: separator, origin: undefined });
      for (const part of value.parts) parts.push(part);
    });
    return new Value(parts);
  }

  /** Use this in place of `instanceof`. */
  static is(candidate: unknown): candidate is Value {
    return typeof candidate === 'object' && candidate !== null && BRAND in candidate;
  }

  /** Where the value was written, if it came from a document. */
  get origin(): Origin | undefined {
    return this.parts[0]?.origin;
  }

  /** The characters alone: nothing is filled or escaped, and the kinds are lost. */
  toString(): string {
    let text = '';
    for (const part of this.parts) text += part.text;
    return text;
  }
}

Object.defineProperty(Value.prototype, BRAND, { value: true });
