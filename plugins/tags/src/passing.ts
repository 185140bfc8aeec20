import type { Content, TagContext } from '@xdo/core';

/** What a wrapper's file is given, and what becomes of it. */
export class Passing {
  static readonly #known = new WeakMap<object, Passing>();
  readonly content: Content | undefined;
  /** The names that a `<wrapper-content>` has asked for. The unnamed content is `undefined`. */
  readonly shown = new Set<string | undefined>();
  /** A `<wrapper-content>` without a fallback has found no content. */
  isMissed = false;
  /** A plugin's tag has taken the content, and may show it in any way. */
  isTaken = false;
  /** The content as the file gets it. */
  readonly passed: Content | undefined;

  /** `param` is the file's record of parameters, by which a passing without content is known. */
  constructor(content: Content | undefined, param: object) {
    this.content = content;
    this.passed =
      content &&
      new Proxy(content, {
        get: (target, key): unknown => {
          this.isTaken = true;
          const member: unknown = Reflect.get(target, key);
          return typeof member === 'function' ? member.bind(target) : member;
        },
      });
    Passing.#known.set(this.passed ?? param, this);
  }

  /** The passing of the file in which a tag stands, if a wrapper or a file tag brought it in. */
  static of(context: TagContext): Passing | undefined {
    return Passing.#known.get(context.page.content ?? (context.lookup('param') as object));
  }
}
