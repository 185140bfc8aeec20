import { resolve } from 'node:path';
import { type Config, type Diagnostic, type PageRequest, XdoError } from '@xdo/core';
import { joinPath } from '@xdo/core/base';
import type { MemoryFiles } from '@xdo/core/files';
import { type Publisher } from '@xdo/core/internal';
import { MemoryBuild, type TestBuild } from './build-in-memory.ts';

export type { TestBuild };

export interface TestOptions extends Omit<Config, 'source' | 'output'> {
  /** The page to render. Default: the first of the files. */
  readonly page?: string | undefined;
  readonly request?: PageRequest | undefined;
}

export interface TestResult {
  /** `undefined` if the page failed. */
  readonly content: string | undefined;
  readonly contentType: string | undefined;
  /** Why it failed. */
  readonly error: Diagnostic | undefined;
  /** Its warnings, and then its error. */
  readonly diagnostics: readonly Diagnostic[];
  /** Sorted, from the source folder. */
  readonly filesRead: readonly string[];
}

type Open = (config: Config, files: MemoryFiles) => Promise<Publisher>;

/** A folder that is not on disk, so that no real file is hidden by the site or taken for a part of it. */
const inMemory = (config: Config): Config => ({ ...config, source: resolve('/xdo-site-in-memory') });

/** @internal */
export async function buildInMemory(files: MemoryFiles, config: Config, open: Open): Promise<TestBuild> {
  return new MemoryBuild(await open(inMemory(config), files)).run();
}

/** @internal */
export async function renderInMemory(
  given: string | MemoryFiles,
  { page, request, ...config }: TestOptions,
  open: Open,
): Promise<TestResult> {
  const files = typeof given === 'string' ? { [page ?? 'index.xdo']: given } : given;
  const site = await open(inMemory(config), files);
  const render = site.begin({ request });
  const read = (): string[] => site.service.filesRead(render.files.trace.dependencies).map((path) => path.slice(1));
  try {
    const source = joinPath('/', page ?? Object.keys(files)[0] ?? 'index.xdo');
    const { content, contentType, diagnostics } = (await site.make(render, { source })).rendered;
    return { content, contentType, error: undefined, diagnostics, filesRead: read() };
  } catch (error) {
    if (!XdoError.is(error)) throw error;
    return {
      content: undefined,
      contentType: undefined,
      error: error.diagnostic,
      diagnostics: error.diagnostics,
      filesRead: read(),
    };
  }
}
