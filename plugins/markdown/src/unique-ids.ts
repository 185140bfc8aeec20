import { type Page, scanHtml } from '@xdo/core';

/** Ids that are in use. A second `a` is `a-1`, as on GitHub. */
export class IdSet {
  /** For each, the last number that was tried after it. */
  readonly #counts = new Map<string, number>();

  has(id: string): boolean {
    return this.#counts.has(id);
  }

  /** Takes `wanted`, or else the first free id like it. */
  claim(wanted: string): string {
    let id = wanted;
    while (this.#counts.has(id)) {
      const count = (this.#counts.get(wanted) ?? 0) + 1;
      this.#counts.set(wanted, count);
      id = `${wanted}-${count}`;
    }
    this.#counts.set(id, 0);
    return id;
  }
}

/** By top page, the ids that its Markdown files have given out. */
const byPage = new WeakMap<Page, IdSet>();

const FOOTNOTE = /^(?:user-content-)?fn/;

export function footnoteIds(html: string): string[] {
  if (!html.includes('class="footnotes"')) return [];
  return [...html.matchAll(/(?<=<li|<a href="#[^"]*") id="([^"]*)"/g)].flatMap(([, id = '']) =>
    FOOTNOTE.test(id) ? id : [],
  );
}

/** Takes a file's ids for the page. Gives what must be done to its markup if other files have taken some of them. */
export function claimIds({ top }: Page, ids: readonly string[]): ((markup: string) => string) | undefined {
  if (ids.length === 0) return undefined;
  const taken = byPage.get(top) ?? new IdSet();
  byPage.set(top, taken);
  const clashes = new Set(ids.filter((id) => taken.has(id)));
  for (const id of ids) if (!taken.has(id)) taken.claim(id);
  if (clashes.size === 0) return undefined;
  const renamed = new Map([...clashes].map((id) => [id, taken.claim(id)]));
  // The file's own links follow.
  return (markup) => markup.replace(/(?<= id="| href="#| aria-describedby=")[^"]*/g, (id) => renamed.get(id) ?? id);
}

function hasClash(content: string, made: IdSet): boolean {
  const seen = new Set<string>();
  for (const [, id = ''] of content.matchAll(/id=["']?([^"'\s>]*)/g))
    if (made.has(id) && seen.size === seen.add(id).size) return true;
  return false;
}

/** A layout may use an id that a heading got, and a loop repeats one. Markdown's yield to all others, and to the first. */
export function withUniqueIds(content: string, page: Page): string {
  const made = byPage.get(page);
  if (!made || !hasClash(content, made)) return content;
  const tags = [...scanHtml(content)].flatMap((tag) => {
    const { id } = tag.attributes;
    return id === undefined
      ? []
      : [{ tag, id, isMade: made.has(id) && (/^h[1-6]$/.test(tag.name) || FOOTNOTE.test(id)) }];
  });
  const all = new IdSet();
  for (const { id } of tags) if (!all.has(id)) all.claim(id);
  const used = new Set(tags.flatMap(({ id, isMade }) => (isMade ? [] : id)));
  let result = '';
  let at = 0;
  for (const { tag, id, isMade } of tags) {
    if (!isMade || used.size < used.add(id).size) continue;
    result += content.slice(at, tag.start) + tag.withAttributes({ id: all.claim(id) });
    at = tag.end;
  }
  return result + content.slice(at);
}
