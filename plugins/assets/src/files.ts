// esbuild reads nothing by itself: every file comes through the site's own door, which tracks it and confines it.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, posix, relative, sep } from 'node:path';
import { type Settings, type SiteFiles, XdoError } from '@xdo/core';
import type { OnResolveArgs, PluginBuild } from 'esbuild';

/** A file of the site, by its site path, or one of an npm package, by its absolute path. */
export interface Input {
  readonly path: string;
  /** The folder of its package, outside which it may import only other packages. */
  readonly within?: string | undefined;
}

const ENDINGS = ['', '.ts', '.tsx', '.js', '.jsx', '.mjs', '.json', '.css', '/index.ts', '/index.js'];

export const bytesOf = ({ path, within }: Input, files: SiteFiles): Uint8Array => files.readBytes(path, { within });

/** A file of the site is decoded as any page is. */
export const textOf = (input: Input, files: SiteFiles): string =>
  input.within === undefined ? files.read(input.path) : new TextDecoder().decode(bytesOf(input, files));

/** `name` is relative to the file at `from`, or starts at the site's root. */
export function findInSite(
  name: string,
  from: string,
  isCode: boolean,
  { root }: Settings,
  files: SiteFiles,
): Input | undefined {
  // Joined below a folder, so that too many `..` lead outside the site, and are refused.
  const joined = name.startsWith('/') ? name : `/${posix.join(`.${posix.dirname(from)}`, name)}`;
  const paths = name.startsWith(root) && root !== '/' ? [name.slice(root.length - 1), joined] : [joined];
  // TypeScript has its files imported by the names that they will have.
  const candidates = paths.flatMap((path) =>
    isCode ? [...ENDINGS.map((ending) => path + ending), path.replace(/\.(m?)js$/, '.$1ts')] : path,
  );
  for (const candidate of candidates) {
    const path = files.find(candidate);
    if (path !== undefined) return { path };
  }
  return undefined;
}

function packageFolder(name: string, from: string): string | undefined {
  const folder = join(from, 'node_modules', /^(?:@[^/]+\/)?[^/]*/.exec(name)?.[0] ?? '');
  if (existsSync(folder)) return realpathSync(folder);
  return dirname(from) === from ? undefined : packageFolder(name, dirname(from));
}

/** Marks a search that is left to esbuild. */
export const ITS_OWN = 'by esbuild';

/** A file of an npm package: by the package's name, or from another of its files. `false` if the package says to leave it out. */
export async function findInPackage(
  { path: name, kind }: Pick<OnResolveArgs, 'path' | 'kind'>,
  importer: Input,
  build: PluginBuild,
  { source }: Settings,
  files: SiteFiles,
): Promise<Input | false | undefined> {
  const resolveDir = dirname(importer.within === undefined ? join(source, importer.path) : importer.path);
  const found = await build.resolve(name, { kind, resolveDir, pluginData: ITS_OWN });
  if (found.errors.length > 0) return undefined;
  if (found.namespace !== 'file' || !existsSync(found.path)) return false;
  const isInside = (folder: string | undefined): boolean =>
    folder !== undefined && !`${relative(folder, found.path)}${sep}`.startsWith(`..${sep}`);
  const within = [importer.within, /^[./#]/.test(name) ? undefined : packageFolder(name, resolveDir)].find(isInside);
  if (within === undefined)
    throw new XdoError(`"${name}" leads outside its package, so it is not bundled.`, { code: 'outside-site' });
  // It says which file a name means.
  if (existsSync(join(within, 'package.json'))) files.readBytes('package.json', { within });
  return { path: found.path, within };
}
