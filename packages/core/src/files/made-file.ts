// Files that pages make. The name has a hash of the content, so one that is asked for twice is the same file.

import type { MaybePromise } from '../base/chain.ts';
import { digest } from '../base/digest.ts';
import { composed, withoutExtension } from '../base/paths.ts';
import type { Result } from './work-store.ts';

const FOLDER = '/assets/';
const NAME = /^[^\s./\\:*?"<>|\p{C}][^/\\:*?"<>|\p{C}]{0,149}$/u;
const MADE_PATH = /^\/assets\/([^/]+-[\da-v]{10})([\da-v]{2})(?:\.[^./]*)?$/;

export interface MadeFile {
  /** In the output folder. */
  readonly path: string;
  readonly plugin: string | undefined;
  /** About how many bytes it keeps alive. */
  readonly weight: number;
  /** Unless its making has been put off. */
  readonly content: Result | undefined;
  make(): MaybePromise<Result>;
}

const lastOf = (hash: string, length: number): string => hash.padStart(length, '0').slice(-length);

/** The hash ends in a checksum of the name, by which a server tells these paths from those of any other tool. */
export function madePath(name: unknown, hash: string): string {
  if (typeof name !== 'string' || !NAME.test(name) || /[. ]$/.test(name))
    throw new TypeError(
      `A made file needs a plain name, such as "photo.webp", with no folder. It has ${JSON.stringify(name)}.`,
    );
  const whole = composed(name);
  const stem = `${withoutExtension(whole)}-${lastOf(hash, 10)}`;
  return FOLDER + stem + lastOf(digest(stem), 2) + whole.slice(withoutExtension(whole).length);
}

export function mayBeMade(path: string): boolean {
  const [, stem, checksum] = MADE_PATH.exec(path) ?? [];
  return stem !== undefined && lastOf(digest(stem), 2) === checksum;
}
