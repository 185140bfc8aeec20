import { TrackedFiles } from '../files/tracked-files.ts';
import { Registry } from '../plugins/registry.ts';

/**
 * Gives a function that says whether a file has the name of a tag that places pages. That is several times as quick as
 * loading the file, and keeps nothing in memory.
 */
export function placingTagFinder(plugins: Registry): (path: string, files: TrackedFiles) => boolean {
  const names = plugins.installed.flatMap(({ tags }) =>
    [...tags].flatMap(([name, definition]) => (definition.place === undefined ? [] : name)),
  );
  if (names.length === 0) return () => false;
  const pattern = new RegExp(`<(?:${names.map((name) => name.replace(/\W/g, '\\$&')).join('|')})[\\s/>]`, 'i');
  return (path, files) => {
    try {
      return pattern.test(files.readEntry(files.require(path)));
    } catch {
      return false; // its page will say why
    }
  };
}
