import type { Content, DataRecord, TagContext } from '@xdo/core';

/** The key under which content, or else a file's parameters, lead to their passing. */
const PASSING = Symbol('passing');

type Carrier = { [PASSING]?: Passing } | undefined;

/** What a wrapper's file is given, and what becomes of it. */
export class Passing implements ProxyHandler<Content> {
  readonly content: Content | undefined;
  /** The content as the file gets it. */
  readonly passed: Content | undefined;
  /** The names that a `<wrapper-content>` has asked for. The unnamed content is `undefined`. */
  readonly shown: (string | undefined)[] = [];
  /** A `<wrapper-content>` without a fallback has found no content. */
  isMissed = false;
  /** A plugin's tag has taken the content, and may show it in any way. */
  isTaken = false;

  constructor(content: Content | undefined, param: DataRecord) {
    this.content = content;
    this.passed = content && new Proxy(content, this);
    if (!content) Object.defineProperty(param, PASSING, { value: this });
  }

  /** The passing of the file in which a tag stands, if a wrapper or a file tag brought it in. */
  static of(context: TagContext): Passing | undefined {
    return ((context.page.content ?? context.lookup('param')) as Carrier)?.[PASSING];
  }

  get(target: Content, key: string | symbol): unknown {
    if (key === PASSING) return this;
    this.isTaken = true;
    const member: unknown = Reflect.get(target, key);
    return typeof member === 'function' ? member.bind(target) : member;
  }
}
