import { parentPort, workerData } from 'node:worker_threads';
import { prepareDigest } from '@xdo/core/internal';
import { type Parcel, store } from './store.ts';
import { Writer, type WriterOptions } from './writer.ts';

await prepareDigest();
const writer = new Writer(workerData as WriterOptions);
parentPort?.on('message', (parcels: readonly Parcel[]) => parentPort?.postMessage(parcels.map((parcel) => store(parcel, writer))));
