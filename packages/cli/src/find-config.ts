import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { Value, XdoError } from '@xdo/core';
import { messageOf, systemCode } from '@xdo/core/base';
import { decode } from '@xdo/core/files';
import { parseJson, parseYaml } from '@xdo/plugin-data';
import { terminal } from './terminal.ts';

export interface FoundConfig {
  readonly file: string;
  /** `undefined` if the file is code, which has yet to be imported. */
  readonly config: unknown;
}

const RC_ENDINGS = ['', '.json', '.yaml', '.yml', '.js', '.ts', '.cjs', '.mjs'];
/** Files that several tools share. Only the key `xdo` in them is a config. */
const SHARED_PLACES = [
  'package.json',
  'package.yaml',
  '.config/config.json',
  '.config/config.yaml',
  '.config/config.yml',
];

/** In order of preference. */
export const SEARCH_PLACES: readonly string[] = [
  ...SHARED_PLACES,
  ...['.xdorc', '.config/xdorc'].flatMap((stem) => RC_ENDINGS.map((ending) => stem + ending)),
  ...['js', 'ts', 'cjs', 'mjs', 'mts', 'cts', 'json'].map((ending) => `xdo.config.${ending}`),
];

const NAMES_XDO = /["']xdo["']\s*:|^xdo\s*:/m;

/** YAML data keeps a number such as `1e7` or `1.10` as it is written. A field is printed so, but a setting needs the number. */
function withNumbers(data: unknown, key: string): unknown {
  if (Value.is(data)) return /e/i.test(data.toString()) || /^limits?$/.test(key) ? Number(data.toString()) : data;
  if (typeof data !== 'object' || data === null || key === 'fields') return data;
  if (Array.isArray(data)) return data.map((item) => withNumbers(item, key));
  return Object.fromEntries(
    Object.entries(data).map(([name, item]) => [name, withNumbers(item, key === 'limits' ? key : name)]),
  );
}

function parse(text: string, file: string): unknown {
  const extension = extname(file);
  if (['', '.yaml', '.yml'].includes(extension)) return withNumbers(parseYaml(text, file), '');
  if (extension !== '.json') throw new XdoError('A config must be JavaScript, TypeScript, JSON or YAML.');
  try {
    return JSON.parse(text);
  } catch {
    return parseJson(text, file); // the slower parser says where the error is
  }
}

/** `undefined` if the file holds no config. */
function configIn(bytes: Buffer, file: string, isShared: boolean): unknown {
  const { text, warning } = decode(bytes, file, undefined);
  // Another tool's file may be in a dialect of its own, so it is not even parsed.
  if (text.trim() === '' || (isShared && !NAMES_XDO.test(text))) return undefined;
  const message = 'The file is not UTF-8, so some of it may be misread. Save it as UTF-8.';
  if (warning && isMainThread) terminal.report({ ...warning, message, file });
  const content = parse(text, file) as { xdo?: unknown } | null;
  const config = (isShared ? content?.xdo : content) as { $import?: unknown } | null | undefined;
  if (config?.$import) throw new XdoError('"$import" is not supported. Use xdo.config.ts, and import the file there.');
  return config ?? undefined;
}

function load(file: string, isShared: boolean): FoundConfig | undefined {
  if (!existsSync(file)) return undefined;
  try {
    const bytes = readFileSync(file);
    if (/\.[cm]?[jt]s$/.test(file)) return bytes.toString().trim() === '' ? undefined : { file, config: undefined };
    const config = configIn(bytes, file, isShared);
    return config === undefined ? undefined : { file, config };
  } catch (error) {
    if (systemCode(error) === 'EISDIR') return undefined;
    const { diagnostic } = XdoError.is(error) ? error : new XdoError(`The config cannot be read: ${messageOf(error)}`);
    throw new XdoError(diagnostic.message, { ...diagnostic, code: 'bad-config', file });
  }
}

/** The config in `file`, or else the nearest from a folder up to the one that has `package.json`. */
export function findConfig(folder: string, file: string | undefined): FoundConfig | undefined {
  if (file !== undefined) return load(file, /^package\.\w+$/.test(basename(file))) ?? { file, config: {} };
  for (const place of SEARCH_PLACES) {
    const found = load(join(folder, place), SHARED_PLACES.includes(place));
    if (found) return found;
  }
  const isTop =
    dirname(folder) === folder || ['json', 'yaml'].some((type) => existsSync(join(folder, `package.${type}`)));
  return isTop ? undefined : findConfig(dirname(folder), undefined);
}
