import { renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export const TEMPORARY_SUFFIX = '.xdo-tmp';

/** Replaces a file whole or not at all: `write` fills a hidden file beside it, which then takes its name. */
export function replaceFile(path: string, write: (temporary: string) => void): void {
  const unique = Math.random().toString(36).slice(2, 10);
  const temporary = join(dirname(path), `.${basename(path).slice(0, 40)}.${unique}${TEMPORARY_SUFFIX}`);
  try {
    write(temporary);
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
