import { detach } from '../bounded-cache.ts';

/** The scanner must see these, whatever they mean, to know what it is inside of. */
const CONTEXT_NAMES = new Set(['script', 'style', 'textarea', 'title', 'svg', 'foreignobject']);
const MOST_NAMES = 80;
const MOST_START_TAGS = 4000;

export const LONGEST_START_TAG = 160;

/**
 * Markup that earlier files have shown to be plain. Most of any page is such, and most of it recurs from page to page,
 * so the scanner passes over it without tokenizing it or asking a plugin again.
 */
export class PlainTags {
  /** Whole start tags, as written, on which nothing acts outside SVG and raw text, with their names. */
  readonly startTags = new Map<string, string>();
  readonly #names: string[] = [];
  #skipper: RegExp | undefined;

  /** Matches text, and bare tags with names that nothing defines. It never fails, so it never backtracks. */
  get skipper(): RegExp {
    if (this.#skipper) return this.#skipper;
    const tags = this.#names.length === 0 ? '' : `(?:</?(?:${this.#names.join('|')})>[^<]*){0,500}`;
    return (this.#skipper = new RegExp(`[^<]*${tags}`, 'y'));
  }

  addName(name: string): void {
    if (this.#names.length >= MOST_NAMES || CONTEXT_NAMES.has(name) || !/^[a-z][a-z\d]{0,11}$/.test(name)) return;
    if (this.#names.includes(name)) return;
    this.#names.push(name);
    this.#skipper = undefined;
  }

  addStartTag(source: string, name: string): void {
    if (source.length > LONGEST_START_TAG || CONTEXT_NAMES.has(name)) return;
    if (this.startTags.size >= MOST_START_TAGS) this.startTags.clear();
    this.startTags.set(detach(source), detach(name));
  }
}
