import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { makeAll, type Queue, takeBatch, type WorkerInput } from './batches.ts';
import type { Project } from './project.ts';
import { type BuildRecord, type Packed, Unpacker } from './records.ts';
import type { BuildOptions } from './results.ts';
import type { Target, Writer, WriterOptions } from './writer.ts';

/** A thread takes about as long to start and warm up as this many simple pages take to make. */
const PAGES_PER_THREAD = 1500;
/** For fewer pages that are slow: the work left that is worth a thread, once there has been time to measure. */
const MILLISECONDS_PER_THREAD = 600;
const MILLISECONDS_TO_MEASURE = 250;
const MOST_THREADS = 8;

function threadsWorthHaving(done: number, total: number, elapsed: number): number {
  const timeLeft = elapsed < MILLISECONDS_TO_MEASURE || done === 0 ? 0 : (elapsed / done) * (total - done);
  const worth = Math.max((total - done) / PAGES_PER_THREAD, timeLeft / MILLISECONDS_PER_THREAD);
  return Math.min(1 + Math.floor(worth), availableParallelism(), MOST_THREADS);
}

/** Makes pages on this thread and, where that pays, on others beside it. Gives their records by source. */
export async function makePages(
  { core, worker: entry }: Project,
  targets: readonly Target[],
  writer: Writer,
  writerOptions: WriterOptions,
  { jobs, onProgress }: BuildOptions,
): Promise<Map<string, BuildRecord>> {
  const records = new Map<string, BuildRecord>();
  const batchSize = Math.max(
    1,
    Math.min(100, Math.max(jobs ? 1 : 16, Math.floor(targets.length / (16 * (jobs ?? 4))))),
  );
  const queue: Queue = { targets, next: new Int32Array(new SharedArrayBuffer(4)), batchSize };
  const workers: Worker[] = [];
  let running = 0;
  let onChange = (): void => {};

  function receive(made: readonly BuildRecord[]): void {
    for (const record of made) records.set(record.source, record);
    onProgress?.(records.size, targets.length);
    onChange();
  }

  function start(url: URL, recipe: unknown): Worker {
    const workerData: WorkerInput = {
      recipe,
      writer: writerOptions,
      queue: { ...queue, targets: JSON.stringify(targets) },
    };
    const unpacker = new Unpacker();
    running++;
    return new Worker(url, { workerData })
      .on('message', (json: string) => receive(unpacker.unpack(JSON.parse(json) as Packed)))
      .on('error', () => {}) // its pages are made again below, where what went wrong can be told with its place
      .on('exit', () => {
        running--;
        onChange();
      });
  }

  const started = performance.now();
  try {
    for (;;) {
      const wanted = Math.min(
        jobs ?? threadsWorthHaving(records.size, targets.length, performance.now() - started),
        targets.length,
      );
      while (entry && workers.length + 1 < wanted) workers.push(start(entry.url, entry.recipe));
      const batch = takeBatch(queue);
      if (!batch) break;
      receive(await makeAll(core, batch, writer));
      if (workers.length > 0) await setImmediate(); // to take their messages
    }
    while (records.size < targets.length && running > 0) await new Promise<void>((resolve) => (onChange = resolve));
    if (records.size < targets.length)
      receive(
        await makeAll(
          core,
          targets.filter(({ source }) => !records.has(source)),
          writer,
        ),
      );
    return records;
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}
