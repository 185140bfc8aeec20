import type { MaybePromise } from '@xdo/core';
import type { TrackedFiles } from '@xdo/core/files';
import type { Inspection } from '@xdo/core/internal';
import type { Incoming } from './exchange.ts';

/** A request on its way through the responder. */
export interface Visit {
  readonly incoming: Incoming;
  readonly urlPath: string;
  readonly query: string;
  /** In the dev server: gets all that the reply depends on. */
  readonly watcher: TrackedFiles | undefined;
  readonly inspection: Inspection | undefined;
}

export function toVisit(incoming: Incoming, watcher: TrackedFiles | undefined, inspection?: Inspection): Visit {
  // A proxy may send the whole URL.
  const url = incoming.url.startsWith('/') ? incoming.url : incoming.url.replace(/^https?:\/\/[^/?]*\/?/i, '/');
  const mark = url.indexOf('?');
  return {
    incoming,
    urlPath: mark === -1 ? url : url.slice(0, mark),
    query: mark === -1 ? '' : url.slice(mark + 1),
    watcher,
    inspection,
  };
}

/** Runs work that uses `files`, and hands what it depended on to the watcher, even if it fails. */
export function watched<T>({ watcher }: Visit, files: TrackedFiles, work: () => MaybePromise<T>): MaybePromise<T> {
  if (!watcher) return work();
  return (async () => work())().finally(() => watcher.include(files));
}
