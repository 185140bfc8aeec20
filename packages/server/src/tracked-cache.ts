import { chain, type MaybePromise } from '@xdo/core';
import { BoundedCache } from '@xdo/core/base';
import { type Dependency, type FileService, type TrackedFiles, UNCHECKED } from '@xdo/core/files';

/** Results that are kept, within a bound, for as long as what they were made from holds. */
export class TrackedCache<T> {
  readonly #service: FileService;
  readonly #entries: BoundedCache<{ readonly value: T; readonly group: Dependency }>;

  constructor(service: FileService, limit: number, weigh: (value: T) => number) {
    this.#service = service;
    this.#entries = new BoundedCache(limit, ({ value }) => weigh(value));
  }

  /** On a hit, what the result depended on goes to `files`, if those are given. */
  get(key: string, files: TrackedFiles | undefined): MaybePromise<T | undefined> {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    return chain(this.#service.check(entry.group), (holds) => {
      if (holds) files?.trace.dependencies.add(entry.group);
      return holds ? entry.value : undefined;
    });
  }

  set(key: string, value: T, { trace }: TrackedFiles): void {
    if (!trace.volatile)
      this.#entries.set(key, { value, group: { kind: 'group', members: [...trace.dependencies], checked: UNCHECKED } });
  }
}
