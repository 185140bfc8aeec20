import { QuoteType, Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import type { AttributeNode } from './nodes.ts';

export interface StartTag {
  /** Just past the `>`. */
  readonly end: number;
  readonly selfClosing: boolean;
  readonly attributes: readonly AttributeNode[];
}

export const NONE: readonly never[] = [];
const QUOTES = {
  [QuoteType.NoValue]: undefined,
  [QuoteType.Unquoted]: '',
  [QuoteType.Single]: "'",
  [QuoteType.Double]: '"',
} as const;

const ignore = (): void => {};

/**
 * Reads one start tag with htmlparser2's tokenizer, and then pauses it. The stretches between tags are skipped with
 * `indexOf` instead, which is faster, and lets `<?php … ?>`, `<iframe>` and `<title>` be read by the page language's rules.
 */
class StartTagReader implements TokenizerCallbacks {
  readonly #tokenizer = new Tokenizer({ decodeEntities: false }, this);
  #text = '';
  #base = 0;
  #attributes: AttributeNode[] = [];
  #tag: StartTag | undefined;

  read(text: string, start: number, limit: number): StartTag | undefined {
    this.#text = text;
    this.#base = start;
    this.#attributes = [];
    this.#tag = undefined;
    this.#tokenizer.reset();
    this.#tokenizer.write(text.slice(start, limit));
    return this.#tag;
  }

  onattribname(from: number, to: number): void {
    const start = this.#base + from;
    const end = this.#base + to;
    this.#attributes.push({
      type: 'attribute',
      name: this.#text.slice(start, end).toLowerCase(),
      start,
      end,
      valueStart: end,
      valueEnd: end,
      quote: undefined,
      value: '',
      rewriters: NONE,
      pieces: undefined,
      namePieces: undefined,
    });
  }

  onattribdata(from: number, to: number): void {
    const attribute = this.#attributes.at(-1) as AttributeNode;
    attribute.valueStart = this.#base + from;
    attribute.valueEnd = this.#base + to;
    attribute.value = this.#text.slice(attribute.valueStart, attribute.valueEnd);
  }

  onattribend(quote: QuoteType, end: number): void {
    const attribute = this.#attributes.at(-1) as AttributeNode;
    attribute.quote = QUOTES[quote];
    attribute.end = this.#base + end;
  }

  onopentagend(at: number): void {
    this.#finish(at, false);
  }

  onselfclosingtag(at: number): void {
    this.#finish(at, true);
  }

  #finish(at: number, selfClosing: boolean): void {
    this.#tag = { end: this.#base + at + 1, selfClosing, attributes: this.#attributes };
    this.#tokenizer.pause();
  }

  readonly onopentagname = ignore;
  readonly onattribentity = ignore;
  readonly oncdata = ignore;
  readonly onclosetag = ignore;
  readonly oncomment = ignore;
  readonly ondeclaration = ignore;
  readonly onend = ignore;
  readonly onprocessinginstruction = ignore;
  readonly ontext = ignore;
  readonly ontextentity = ignore;
}

let reader: StartTagReader | undefined;

/** The start tag at `start`, or `undefined` if it does not end before `limit`. */
export function readStartTag(text: string, start: number, limit: number): StartTag | undefined {
  reader ??= new StartTagReader();
  return reader.read(text, start, limit);
}
