import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '@xdo/core';
import { isOutside, toAbsolute, toSitePath } from '@xdo/core/base';
import { OutputList } from './output-list.ts';
import { listName, stateFolderOf } from './state-folder.ts';

/** The site paths of what builds into other output folders wrote inside the source folder. None of that is a source. */
export function otherOutputs(base: string, { source, output }: Settings): Set<string> {
  const folder = stateFolderOf(base);
  const paths = new Set<string>();
  for (const name of existsSync(join(folder, '/')) ? readdirSync(folder) : []) {
    if (!name.startsWith('files-') || name === listName(base, output)) continue;
    const list = new OutputList(join(folder, name));
    const inSite = list.folder === undefined ? '/' : toSitePath(source, toAbsolute(base, list.folder));
    if (inSite !== '/' && !isOutside(inSite)) for (const file of list.sources.keys()) paths.add(inSite + file);
  }
  return paths;
}
