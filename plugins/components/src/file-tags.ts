import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TagDefinition } from '@xdo/core';
import { fileTag, tagNameOf } from './file-tag.ts';

function packageOf(folder: string): string | undefined {
  if (existsSync(join(folder, 'package.json'))) return folder;
  return dirname(folder) === folder ? undefined : packageOf(dirname(folder));
}

/**
 * A tag for each `NAME.xdo` in a folder. These files can include any file of the package that holds the folder.
 *
 * @example
 * definePlugin({ name: 'xdo-plugin-cards', tags: fileTags(new URL('../tags', import.meta.url)) })
 */
export function fileTags(folder: string | URL): Record<string, TagDefinition> {
  const path = resolve(typeof folder === 'string' && !folder.startsWith('file:') ? folder : fileURLToPath(folder));
  const within = packageOf(path) ?? path;
  const tags: Record<string, TagDefinition> = {};
  for (const fileName of readdirSync(path).sort()) {
    const name = tagNameOf(fileName);
    if (name) tags[name] = fileTag(fileName, join(path, fileName), within);
  }
  return tags;
}
