import { Worker } from 'node:worker_threads';
import type { Parcel, Receipt } from './store.ts';
import type { WriterOptions } from './writer.ts';

/** Past this many batches it is behind, and the renderer does better to write for itself. */
const MOST_WAITING = 6;

/**
 * A thread that only encodes, hashes and writes pages, which is a third of a simple page's cost. It needs no plugin and
 * little code, so it pays long before another renderer would have warmed up.
 */
export class WriterThread {
  readonly #worker: Worker;
  readonly #waiting: ((receipts: readonly Receipt[] | undefined) => void)[] = [];
  #hasEnded = false;

  constructor(options: WriterOptions) {
    this.#worker = new Worker(new URL('./writer-worker.js', import.meta.url), { workerData: options })
      .on('message', (receipts: Receipt[]) => this.#waiting.shift()?.(receipts))
      .on('error', () => {})
      .on('exit', () => {
        this.#hasEnded = true;
        for (const answer of this.#waiting.splice(0)) answer(undefined);
      });
  }

  get isFree(): boolean {
    return !this.#hasEnded && this.#waiting.length < MOST_WAITING;
  }

  /** Gives nothing if the thread ends first. */
  store(parcels: readonly Parcel[]): Promise<readonly Receipt[] | undefined> {
    this.#worker.postMessage(parcels);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  stop(): void {
    void this.#worker.terminate();
  }
}
