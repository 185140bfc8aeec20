import type { AttributeNode, RawText } from './nodes.ts';
import { LONGEST_START_TAG, type PlainTags } from './plain-tags.ts';
import { NONE, readStartTag, readUsualStartTag } from './start-tag.ts';

/** `plain` is a start tag that is known to be so, and was not read. `unfinished` is one that the text ends in. */
export type Found = 'start' | 'plain' | 'end' | 'unfinished' | undefined;

const RAW_TEXT_ENDS = new Map(
  ['script', 'style', 'textarea', 'title'].map((name) => [name, new RegExp(`</${name}[\\t\\n\\f\\r />]`, 'gi')]),
);
const COMMENT_END = /--!?>/g;

const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;
const endsName = (code: number): boolean =>
  code <= 62 && (code === 62 || code === 32 || code === 47 || (code >= 9 && code <= 13 && code !== 11));

export const rawTextOf = (element: string | undefined): RawText =>
  element !== undefined && (element === 'script' || element === 'style' ? 'code' : 'text');

/** Steps through the tags of a text, in linear time, past comments, CDATA and processing instructions. */
export class HtmlScanner {
  readonly #text: string;
  readonly #isWanted: (name: string) => boolean;
  readonly #plain: PlainTags | undefined;
  /** Closers that a search has shown not to come again. */
  #absent: Set<string> | undefined;
  #rawTextEnd = 0;
  /** Whether each open `<svg>` or `<foreignObject>` is the former. */
  readonly #foreign: boolean[] = [];
  /** The raw-text element that the tag just found opens. It takes effect at the next step. */
  #opened: string | undefined;

  /** End CDATA and instructions at the first `>`, as a browser does in HTML. */
  asBrowser = false;

  /** Stretches in which no tag starts, the last first. They do not count in a script or a style. */
  shielded: { readonly start: number; readonly end: number }[] | undefined;

  // The tag just found.
  name = '';
  start = 0;
  end = 0;
  selfClosing = false;
  attributes: readonly AttributeNode[] = NONE;
  /** The raw-text element that it stands in. */
  rawText: string | undefined;
  inSvg = false;

  /** In raw text, where `<` is just a character, only the names for which `isWanted` is true are taken for tags. */
  constructor(text: string, isWanted: (name: string) => boolean, plain?: PlainTags) {
    this.#plain = plain;
    this.#text = text;
    this.#isWanted = isWanted;
  }

  /** Whether what follows the tag just found is raw text. */
  get entersRawText(): RawText {
    return rawTextOf(this.rawText ?? (this.selfClosing ? undefined : this.#opened));
  }

  get entersSvg(): boolean {
    return this.#foreign.length > 0 && this.#foreign.at(-1) === true;
  }

  /** Goes on from `offset`, as if the tag just found had opened nothing. */
  skipTo(offset: number): void {
    this.end = offset;
    this.#opened = undefined;
  }

  next(): Found {
    const text = this.#text;
    if (this.#opened !== undefined) this.#enterRawText(this.#opened);
    for (let at = this.#seek(this.end); at !== -1; at = this.#seek(at)) {
      if (this.rawText !== undefined && at >= this.#rawTextEnd) this.rawText = undefined;
      if (this.shielded && this.#isShielded(at)) {
        at++;
        continue;
      }
      const second = text.charCodeAt(at + 1);
      const isEnd = second === 47;
      const nameStart = at + (isEnd ? 2 : 1);
      if (!isLetter(text.charCodeAt(nameStart))) {
        at = this.rawText === undefined && (second === 33 || second === 63) ? this.#skipDeclaration(at) : at + 1;
        continue;
      }
      if (!isEnd && this.#isPlain(at)) return 'plain';
      const nameEnd = this.#readName(nameStart);
      if (this.rawText !== undefined && (text[nameEnd] === '<' || !this.#isWanted(this.name))) {
        at = nameEnd;
        continue;
      }
      this.start = at;
      this.inSvg = this.entersSvg;
      return isEnd ? this.#endTag(nameEnd) : this.#startTag(nameEnd);
    }
    return undefined;
  }

  #isShielded(at: number): boolean {
    const stretches = this.shielded ?? [];
    while ((stretches.at(-1)?.end ?? Infinity) <= at) stretches.pop();
    return (stretches.at(-1)?.start ?? Infinity) < at && rawTextOf(this.rawText) !== 'code';
  }

  #seek(from: number): number {
    if (!this.#plain) return this.#text.indexOf('<', from);
    const { skipper } = this.#plain;
    skipper.lastIndex = from;
    return skipper.test(this.#text) && skipper.lastIndex < this.#text.length ? skipper.lastIndex : -1;
  }

  #isPlain(start: number): boolean {
    if (!this.#plain || this.rawText !== undefined || this.#foreign.length > 0) return false;
    const end = this.#text.indexOf('>', start) + 1;
    const name =
      end > 0 && end - start <= LONGEST_START_TAG ? this.#plain.startTags.get(this.#text.slice(start, end)) : undefined;
    if (name === undefined) return false;
    this.name = name;
    this.start = start;
    this.end = end;
    this.selfClosing = false;
    return true;
  }

  #readName(from: number): number {
    const text = this.#text;
    const inRawText = this.rawText !== undefined;
    let lowerCase = true;
    let at = from;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (endsName(code) || (inRawText && code === 60)) break;
      if (code >= 65 && code <= 90) lowerCase = false;
    }
    this.name = lowerCase ? text.slice(from, at) : text.slice(from, at).toLowerCase();
    return at;
  }

  #endTag(nameEnd: number): Found {
    const close = this.#text.charCodeAt(nameEnd) === 62 ? nameEnd : this.#text.indexOf('>', nameEnd);
    if (close === -1) return undefined;
    this.end = close + 1;
    if (this.#foreign.length > 0 && this.name === (this.inSvg ? 'svg' : 'foreignobject')) this.#foreign.pop();
    return 'end';
  }

  #startTag(nameEnd: number): Found {
    const text = this.#text;
    if (text.charCodeAt(nameEnd) === 62) {
      this.end = nameEnd + 1;
      this.selfClosing = false;
      this.attributes = NONE;
    } else {
      const limit = this.rawText === undefined ? text.length : this.#rawTextEnd;
      const tag =
        (this.rawText === undefined && readUsualStartTag(text, nameEnd)) || readStartTag(text, this.start, limit);
      this.end = tag?.end ?? limit;
      if (!tag) return 'unfinished';
      this.selfClosing = tag.selfClosing;
      this.attributes = tag.attributes;
    }
    const { name } = this;
    if (name.length < 3 || this.rawText !== undefined) return 'start';
    if (name === 'svg' || (this.inSvg && name === 'foreignobject')) {
      if (!this.selfClosing) this.#foreign.push(name === 'svg');
    } else if (RAW_TEXT_ENDS.has(name) && !(this.inSvg && name === 'title')) this.#opened = name;
    return 'start';
  }

  #enterRawText(name: string): void {
    this.#opened = undefined;
    if (this.selfClosing) return; // as in XML; a browser would go on to the end tag, but then the page is broken anyway
    const pattern = RAW_TEXT_ENDS.get(name) as RegExp;
    pattern.lastIndex = this.end;
    this.#rawTextEnd = pattern.exec(this.#text)?.index ?? this.#text.length;
    this.rawText = name;
  }

  /** Returns the offset past the comment, CDATA section, instruction or doctype at `at`. */
  #skipDeclaration(at: number): number {
    const text = this.#text;
    if (text.startsWith('<!--', at)) {
      COMMENT_END.lastIndex = at + 2;
      return COMMENT_END.test(text) ? COMMENT_END.lastIndex : text.length;
    }
    const closer = text[at + 1] === '?' ? '?>' : text.startsWith('<![CDATA[', at) ? ']]>' : '>';
    // Without its own closer it ends at the next `>`, as in a browser.
    for (const end of this.asBrowser ? ['>'] : [closer, '>']) {
      const found = this.#absent?.has(end) ? -1 : text.indexOf(end, at + 2);
      if (found !== -1) return found + end.length;
      (this.#absent ??= new Set()).add(end);
    }
    return text.length;
  }
}
