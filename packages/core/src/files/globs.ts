import { loadPicomatch } from '@xdo/libraries';
import { composed } from '../base/paths.ts';

/** Takes a path that starts with a slash. */
export type Matcher = (path: string) => boolean;

/** `!(…)` is a pattern of its own, and no exception. */
export const isException = (glob: string): boolean => /^!(?!\()/.test(glob);

function oneGlob(written: string): Matcher {
  const glob = composed(written).replace(/\/+$/, '');
  // Brackets are more often part of a name than a pattern, and a backslash is how Windows writes a path.
  const asName = glob.replace(/\\(?![*?()[\]{}])/g, '/').replace(/(?<!\\)[()[\]{}!+@|]/g, '\\$&');
  const patterns = [...new Set([glob, asName])].flatMap((each) => {
    const anchored = each.includes('/') ? each.replace(/^\.?\//, '') : `**/${each}`;
    return anchored === '' ? ['**'] : [anchored, `${anchored}/**`];
  });
  const matches = loadPicomatch()(patterns, { dot: true, nonegate: true });
  return (path) => matches(path.slice(1));
}

/**
 * A glob without a slash matches in any folder, and one that matches a folder covers what is in it. One that starts with
 * `!` is an exception to the globs before it, or to all of them if it stands first.
 */
export function globMatcher(globs: readonly string[]): Matcher | undefined {
  const first = globs.findIndex((glob) => !isException(glob));
  if (first === -1) return undefined;
  const rules = [...globs.slice(first), ...globs.slice(0, first)].map((glob) => ({
    includes: !isException(glob),
    matches: oneGlob(isException(glob) ? glob.slice(1) : glob),
  }));
  return (written) => {
    const path = composed(written);
    return rules.findLast(({ matches }) => matches(path))?.includes ?? false;
  };
}
