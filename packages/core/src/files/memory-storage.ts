import { basename, dirname } from 'node:path';
import { contains, joinPath, toAbsolute } from '../base/paths.ts';
import { disk, type EntryKind, type Storage } from './storage.ts';

/** A site's files by their paths in the source folder. */
export type MemoryFiles = Readonly<Record<string, string | Uint8Array>>;

/** Puts `files` in the place of the source folder. Other folders, such as a pack's, are still read from disk. */
export function memoryStorage(source: string, files: MemoryFiles): Storage {
  const contents = new Map<string, Uint8Array>();
  const folders = new Map<string, Map<string, EntryKind>>([[source, new Map()]]);
  for (const [name, content] of Object.entries(files)) {
    const file = toAbsolute(source, joinPath('/', name));
    if (!contains(source, file)) throw new RangeError(`"${name}" is outside the source folder.`);
    contents.set(file, typeof content === 'string' ? Buffer.from(content) : content);
    for (let path = file; path !== source; path = dirname(path)) {
      const siblings = folders.get(dirname(path)) ?? new Map<string, EntryKind>();
      folders.set(dirname(path), siblings.set(basename(path), path === file ? 'file' : 'folder'));
    }
  }
  return {
    list: (folder) => folders.get(folder) ?? disk.list(folder),
    status(path) {
      if (folders.has(path)) return { kind: 'folder', size: 0, stamp: 'memory' };
      const bytes = contents.get(path);
      return bytes ? { kind: 'file', size: bytes.length, stamp: 'memory' } : disk.status(path);
    },
    realPath: (path) => (folders.has(path) || contents.has(path) ? path : disk.realPath(path)),
    read(path, limit) {
      const bytes = contents.get(path);
      return bytes ? { bytes: bytes.length > limit ? undefined : bytes, stamp: 'memory' } : disk.read(path, limit);
    },
  };
}
