// `web-xdo/testing`

import type { Config } from '@xdo/core';
import type { MemoryFiles } from '@xdo/core/files';
import type { Publisher } from '@xdo/core/internal';
import { buildInMemory, renderInMemory, type TestBuild, type TestOptions, type TestResult } from '@xdo/testing';
import { openProject } from './open-project.ts';

export type { TestBuild, TestOptions, TestResult };

const open = async (config: Config, files: MemoryFiles): Promise<Publisher> =>
  (await openProject(config, { files })).site;

/**
 * Renders a page of a site that is held in memory: its files by path, or just the text of `index.xdo`.
 * A page that fails does not make it reject; a wrong config or plugin does.
 *
 * @example
 * const { content } = await renderSite('<call-out kind="tip">Hi</call-out>', { plugins: [callouts()] });
 */
export function renderSite(
  files: string | Readonly<Record<string, string | Uint8Array>>,
  options: TestOptions = {},
): Promise<TestResult> {
  return renderInMemory(files, options, open);
}

/**
 * Builds a whole site in memory: its pages, those that plugins make, their files, and its routes.
 *
 * @example
 * const { files } = await buildSite({ 'index.xdo': '<x-photo src="a.jpg">', 'a.jpg': bytes }, { plugins: [photos()] });
 */
export function buildSite(
  files: Readonly<Record<string, string | Uint8Array>>,
  options: Omit<Config, 'source' | 'output'> = {},
): Promise<TestBuild> {
  return buildInMemory(files, options, open);
}
