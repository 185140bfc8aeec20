import { type Core, isPromise } from '@xdo/core/internal';
import { makePage } from './make-page.ts';
import type { BuildRecord } from './records.ts';
import type { Target, Writer, WriterOptions } from './writer.ts';

/** The pages of a build, which every thread takes from in batches. */
export interface Queue {
  readonly targets: readonly Target[];
  /** In shared memory: the index of the first page that no thread has taken. */
  readonly next: Int32Array;
  readonly batchSize: number;
}

export interface WorkerInput {
  readonly recipe: unknown;
  readonly writer: WriterOptions;
  /** `targets` as JSON, which crosses to a thread much faster than objects do. */
  readonly queue: Omit<Queue, 'targets'> & { readonly targets: string };
}

/** So that pages which wait for a network overlap, without very many being open at once. */
const PAGES_IN_FLIGHT = 16;

export async function makeAll(core: Core, targets: readonly Target[], writer: Writer): Promise<BuildRecord[]> {
  const records: BuildRecord[] = [];
  const pending = new Set<Promise<unknown>>();
  for (const target of targets) {
    const record = makePage(core, target, writer);
    if (!isPromise(record)) {
      records.push(record);
      continue;
    }
    const done = record.then((made) => {
      records.push(made);
      pending.delete(done);
    });
    if (pending.add(done).size >= PAGES_IN_FLIGHT) await Promise.race(pending);
  }
  await Promise.all(pending);
  return records;
}

/** Neighbours go together: they share their ancestors, and two threads then seldom write to one folder. */
export function takeBatch({ targets, next, batchSize }: Queue): readonly Target[] | undefined {
  const start = Atomics.add(next, 0, batchSize);
  return start < targets.length ? targets.slice(start, start + batchSize) : undefined;
}
