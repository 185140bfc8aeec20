import { loadHtmlParser } from '@xdo/libraries';
import type { QuoteType, TokenizerCallbacks } from 'htmlparser2';
import type { AttributeNode } from './nodes.ts';

export interface StartTag {
  /** Just past the `>`. */
  readonly end: number;
  readonly selfClosing: boolean;
  readonly attributes: readonly AttributeNode[];
}

export const NONE: readonly never[] = [];
/** In the order of the tokenizer's `QuoteType`. */
const QUOTES = [undefined, '', "'", '"'] as const;

function attributeAt(name: string, start: number): AttributeNode {
  const end = start + name.length;
  return {
    type: 'attribute',
    name: name.toLowerCase(),
    start,
    end,
    valueStart: end,
    valueEnd: end,
    quote: undefined,
    value: '',
    rewriters: NONE,
    pieces: undefined,
    namePieces: undefined,
  };
}

const ignore = (): void => {};

/**
 * Reads one start tag with htmlparser2's tokenizer, and then pauses it. The stretches between tags are skipped with
 * `indexOf` instead, which is faster, and lets `<?php … ?>`, `<iframe>` and `<title>` be read by the page language's rules.
 */
class StartTagReader implements TokenizerCallbacks {
  readonly #tokenizer = new (loadHtmlParser().Tokenizer)({ decodeEntities: false }, this);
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
    this.#attributes.push(attributeAt(this.#text.slice(start, end), start));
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

const USUAL_ATTRIBUTE = /[ \t\r\n]+([a-zA-Z][\w:-]*)(?:=(?:"([^"]*)"|'([^']*)')|(?=[ \t\r\n]+[a-z]|>))/y;
const USUAL_END = /[ \t\r\n]*\/?>/y;

/**
 * A start tag of the usual form, `<name a="b" c='d' e>`, from the end of its name; `undefined` for any other. The
 * tokenizer gives the same, but a character at a time, which took a tenth of a large build.
 */
export function readUsualStartTag(text: string, nameEnd: number): StartTag | undefined {
  const attributes: AttributeNode[] = [];
  let at = nameEnd;
  while (text.charCodeAt(at) !== 62) {
    USUAL_ATTRIBUTE.lastIndex = USUAL_END.lastIndex = at;
    const found = USUAL_ATTRIBUTE.exec(text);
    if (!found) {
      const end = USUAL_END.test(text) ? USUAL_END.lastIndex : undefined;
      return end === undefined ? undefined : { end, selfClosing: text[end - 2] === '/', attributes };
    }
    at = USUAL_ATTRIBUTE.lastIndex;
    const name = found[1] as string;
    const value = found[2] ?? found[3];
    const attribute = attributeAt(name, at - name.length - (value === undefined ? 0 : value.length + 3));
    attributes.push(attribute);
    if (value === undefined) continue;
    attribute.valueStart = attribute.end + 2;
    attribute.valueEnd = at - 1;
    attribute.end = at;
    attribute.quote = found[2] === undefined ? "'" : '"';
    attribute.value = value;
  }
  return { end: at + 1, selfClosing: false, attributes };
}
