// `web-xdo/testing`
import { renderInMemory, type TestOptions, type TestResult } from '@xdo/testing';
import { openProject } from './open-project.ts';

export type { TestOptions, TestResult };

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
  return renderInMemory(files, options, async (config, site) => (await openProject(config, { files: site })).site);
}
