import { detach } from '../base/bounded-cache.ts';

/** The scanner must see these, whatever they mean, to know what it is inside of. */
const CONTEXT_NAMES = new Set(['script', 'style', 'textarea', 'title', 'svg', 'foreignobject']);
const USES_WHEN_OUTDATED = 200;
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
  /** Whether every tap of `resolveAttribute` has said that it cares only for the site's own URLs. */
  readonly #skipsAttributes: boolean;
  #skipsLinks = false;
  /** Counts down once the skipper lacks something that is known. */
  #usesLeft = 0;

  constructor(skipsAttributes: boolean) {
    this.#skipsAttributes = skipsAttributes;
  }

  /** Matches text, and tags on which nothing acts. It never fails, so it never backtracks far. */
  get skipper(): RegExp {
    // Making the pattern anew for each new name would cost more than it saves.
    if (this.#skipper && (this.#usesLeft === 0 || --this.#usesLeft > 0)) return this.#skipper;
    const attributes = this.#skipsAttributes ? '(?: (?:id|class)="[^"<[]*")?' : '';
    const tag = this.#names.length === 0 ? '(?!)' : `</?(?:${this.#names.join('|')})${attributes}>[^<]*`;
    // Only whole, so that no end tag is left over to be paired with another start tag.
    const link = this.#skipsLinks ? `|<a href="https?://[^"<[]*">[^<]*(?:${tag}){0,8}</a>[^<]*` : '';
    return (this.#skipper = new RegExp(`[^<]*(?:${tag}${link}){0,500}`, 'y'));
  }

  /** Says that no definition of `<a>` cares for a link to another site. */
  addExternalLinks(): void {
    this.#skipsLinks = this.#skipsAttributes;
    this.#usesLeft ||= USES_WHEN_OUTDATED;
  }

  addName(name: string): void {
    if (this.#names.length >= MOST_NAMES || CONTEXT_NAMES.has(name) || !/^[a-z][a-z\d]{0,11}$/.test(name)) return;
    if (this.#names.includes(name)) return;
    this.#names.push(name);
    this.#usesLeft ||= USES_WHEN_OUTDATED;
  }

  addStartTag(source: string, name: string): void {
    if (source.length > LONGEST_START_TAG || CONTEXT_NAMES.has(name)) return;
    if (this.startTags.size >= MOST_START_TAGS) this.startTags.clear();
    this.startTags.set(detach(source), detach(name));
  }
}
