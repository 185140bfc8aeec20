import { existsSync, mkdirSync, readdirSync, rmdirSync, rmSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { digest, folderOf, systemCode, TEMPORARY_SUFFIX, toSitePath } from '@xdo/core/internal';
import { lock } from './lock.ts';
import { OutputList } from './output-list.ts';
import { cannotWrite } from './writer.ts';

/** `.xdo/`, held for one build. Each output folder has its own list and cache there. */
export class StateFolder {
  readonly listFile: string;
  readonly cacheFile: string;
  readonly list: OutputList;
  readonly release: () => void;
  readonly #folder: string;
  readonly #output: string;
  /** There for as long as a build is writing, so that the next one knows if it was cut short. */
  readonly #unfinished: string;

  private constructor(folder: string, base: string, output: string, release: () => void) {
    const id = digest(toSitePath(base, output)).replace(/\W/g, '').slice(0, 8).toLowerCase();
    this.listFile = join(folder, `files-${id}.txt`);
    this.cacheFile = join(folder, `cache-${id}.txt`);
    this.#unfinished = join(folder, `unfinished-${id}`);
    this.list = new OutputList(this.listFile);
    this.release = release;
    this.#folder = folder;
    this.#output = output;
  }

  static async open(base: string, output: string, onWait: (() => void) | undefined): Promise<StateFolder> {
    const folder = join(base, '.xdo');
    let release: (() => void) | undefined;
    try {
      mkdirSync(folder, { recursive: true });
      release = await lock(join(folder, 'lock'), onWait);
      writeFileSync(join(folder, '.gitignore'), '*\n');
      const state = new StateFolder(folder, base, output, release);
      state.list.open();
      if (existsSync(state.#unfinished)) state.#sweep();
      writeFileSync(state.#unfinished, '');
      return state;
    } catch (error) {
      release?.();
      throw cannotWrite(folder, error);
    }
  }

  /** Removes a listed file, and the folders that this leaves empty. Gives whether there was such a file. */
  remove(output: string): boolean {
    const file = this.#output + output;
    let existed = true;
    try {
      unlinkSync(file);
    } catch (error) {
      // Where something else has taken its place, that is not xdo's to remove.
      if (!['ENOENT', 'ENOTDIR', 'EISDIR'].includes(systemCode(error) ?? '')) throw cannotWrite(file, error);
      existed = false;
    }
    this.list.sources.delete(output);
    try {
      for (let folder = folderOf(output); folder !== '/'; folder = folderOf(folder.slice(0, -1)))
        rmdirSync(this.#output + folder);
    } catch {
      // It is not empty.
    }
    return existed;
  }

  finish(): void {
    rmSync(this.#unfinished, { force: true });
  }

  /** Removes the temporary files of a build that was cut short. */
  #sweep(): void {
    const folders = new Set([...this.list.sources.keys()].map((output) => this.#output + folderOf(output)));
    for (const folder of [this.#folder, ...folders]) {
      if (!existsSync(join(folder, '/'))) continue;
      for (const name of readdirSync(folder))
        if (name.startsWith('.') && name.endsWith(TEMPORARY_SUFFIX)) rmSync(join(folder, name), { force: true });
    }
  }
}
