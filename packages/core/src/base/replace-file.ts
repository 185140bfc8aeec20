import { renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { systemCode } from './error.ts';

export const TEMPORARY_SUFFIX = '.xdo-tmp';

const IN_USE = new Set(['EPERM', 'EBUSY', 'EACCES']);
/** In milliseconds. */
const PAUSES = [5, 10, 20, 40, 80, 160, 320, 640];
/** After this many files that never came free, it is a matter of rights, and waiting for each would take hours. */
let patience = 5;

/** On Windows, a virus scanner or an editor that has a file open keeps it from being replaced or removed for a moment. */
export function patiently(change: () => void): void {
  for (const pause of patience > 0 ? PAUSES : []) {
    try {
      return change();
    } catch (error) {
      if (!IN_USE.has(systemCode(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  patience--;
  change();
}

/** Replaces a file whole or not at all: `write` fills a hidden file beside it, which then takes its name. */
export function replaceFile(path: string, write: (temporary: string) => void): void {
  const unique = Math.random().toString(36).slice(2, 10);
  const temporary = join(dirname(path), `.${basename(path).slice(0, 40)}.${unique}${TEMPORARY_SUFFIX}`);
  try {
    write(temporary);
    patiently(() => renameSync(temporary, path));
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
