import { readFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { XdoError } from '@xdo/core';
import { decode, messageOf } from '@xdo/core/internal';
import { parseJson, parseYaml } from '@xdo/plugin-data';
import { type CosmiconfigResult, cosmiconfigSync, getDefaultSearchPlaces } from 'cosmiconfig';
import { terminal } from './terminal.ts';

export interface FoundConfig {
  readonly file: string;
  /** `undefined` if the file is code, which has yet to be imported. */
  readonly config: unknown;
}

const CODE_EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts'];
export const SEARCH_PLACES: readonly string[] = [
  ...getDefaultSearchPlaces('xdo'),
  'xdo.config.mts',
  'xdo.config.cts',
  'xdo.config.json',
];

/** cosmiconfig reads every file as UTF-8, so each is read again, in the way that pages are. */
function readText(file: string): string {
  const { text, warning } = decode(readFileSync(file), file, undefined);
  const message = 'The file is not UTF-8, so some of it may be misread. Save it as UTF-8.';
  if (warning && isMainThread) terminal.report({ ...warning, message, file });
  return text;
}

function loadJson(file: string): unknown {
  const text = readText(file);
  try {
    return JSON.parse(text);
  } catch {
    // The slower parser says where the error is.
    return text.trim() === '' ? undefined : parseJson(text, file);
  }
}

const loadYaml = (file: string): unknown => parseYaml(readText(file), file);

function asConfigLoader(load: (file: string) => unknown): (file: string) => unknown {
  return (file) => {
    try {
      const content = load(file) as { $import?: unknown; xdo?: { $import?: unknown } } | undefined;
      // cosmiconfig would load the other file unseen, which could then be neither tracked nor kept private.
      if (content?.$import ?? content?.xdo?.$import)
        throw new XdoError('"$import" is not supported. Use xdo.config.ts, and import the file there.');
      return content;
    } catch (error) {
      const { diagnostic } = XdoError.is(error) ? error : new XdoError(messageOf(error));
      throw new XdoError(diagnostic.message, { ...diagnostic, code: 'bad-config', file });
    }
  };
}

/** The config in `file`, or else the nearest from a folder up to the one that has `package.json`. */
export function findConfig(folder: string, file: string | undefined): FoundConfig | undefined {
  const loaders = {
    // Only found here: importing is asynchronous, and a synchronous search is much the quicker.
    ...Object.fromEntries(CODE_EXTENSIONS.map((extension) => [extension, () => ({})])),
    '.json': asConfigLoader(loadJson),
    '.yaml': asConfigLoader(loadYaml),
    '.yml': asConfigLoader(loadYaml),
    noExt: asConfigLoader(loadYaml),
  };
  let found: CosmiconfigResult;
  try {
    const explorer = cosmiconfigSync('xdo', {
      loaders,
      searchPlaces: [...SEARCH_PLACES],
      searchStrategy: 'project',
      cache: false,
    });
    found = file === undefined ? explorer.search(folder) : explorer.load(file);
  } catch (error) {
    throw XdoError.is(error)
      ? error
      : new XdoError(`The config cannot be read: ${messageOf(error)}`, { code: 'bad-config' });
  }
  if (!found) return undefined;
  const isCode = CODE_EXTENSIONS.some((extension) => found.filepath.endsWith(extension));
  return { file: found.filepath, config: isCode ? undefined : ((found.config as unknown) ?? {}) };
}
