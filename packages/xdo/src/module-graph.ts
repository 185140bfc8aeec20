import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';

// Only comments that start a line: elsewhere the same signs may be in a string or a pattern, and hide a real import.
const COMMENT = /^[ \t]*(?:\/\/.*|\/\*[^]*?\*\/)/gm;
const SPECIFIER = /(?:\bfrom|\bimport|\b(?:import|require)\s*\()\s*["'`]([^"'`\n$]+)["'`]/g;
const VARIABLE = /\bprocess\.env(?:\.|\[["'])(\w+)/g;
const ENDINGS = ['', '.js', '.mjs', '.cjs', '.ts', '.mts', '.cts', '.json', '/index.js', '/index.mjs', '/index.ts'];

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();
const isInstalled = (path: string): boolean => path.includes(`${sep}node_modules${sep}`);

/** Each file as it was when this thread first met it, since that is the code which Node goes on running. */
const contents = new Map<string, Buffer>();

/** Every file that a path may mean. TypeScript lets `./x.js` stand for `./x.ts`. */
function filesAt(path: string): string[] {
  return [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, 'ts')].filter(isFile);
}

/** What `require` would load, which also covers a folder's `main`, `#imports` and patterns in `exports`. */
export function required(specifier: string, from: string): string | undefined {
  try {
    const file = createRequire(join(from, 'index.js')).resolve(specifier);
    return isAbsolute(file) ? file : undefined;
  } catch {
    return undefined;
  }
}

export function findFile(path: string): string | undefined {
  return filesAt(path)[0] ?? required(path, dirname(path));
}

export function findPackage(name: string, from: string): string | undefined {
  const manifest = join(from, 'node_modules', name, 'package.json');
  if (existsSync(manifest)) return realpathSync(manifest);
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}

/** Every file that a package's manifest gives as an entry. `subpath` goes in the place of a pattern's star. */
function entriesOf(manifest: string, subpath: string): string[] {
  const paths = [...readFileSync(manifest, 'utf8').matchAll(/"(\.\/[^"]+\.[cm]?[jt]s)"/g)].map(([, path = '']) => path);
  return paths
    .filter((path) => !path.endsWith('.d.ts'))
    .flatMap((path) => filesAt(resolve(dirname(manifest), path.replace('*', subpath))));
}

/**
 * The files that some code is made of, found by reading it, since no loader tells all that it loaded. An installed
 * package stands by its manifest, which has its version. A linked one is being worked on, so its files count too.
 */
export class ModuleGraph {
  /** By absolute path, with their content if they exist. */
  readonly files = new Map<string, Buffer | undefined>();
  /** Imports that lead to no file, as yet. */
  readonly missing = new Set<string>();
  /** The environment variables that the code names. */
  readonly variables = new Set<string>();

  get paths(): string[] {
    return [...this.files.keys()];
  }

  add(file: string): void {
    if (this.files.has(file)) return;
    const content = contents.get(file) ?? (isFile(file) ? readFileSync(file) : undefined);
    this.files.set(file, content);
    if (content) contents.set(file, content);
    if (!content || !/\.[cm]?[jt]sx?$/.test(file)) return;
    const code = content.toString().replace(COMMENT, '');
    for (const [, name = ''] of code.matchAll(VARIABLE)) this.variables.add(name);
    for (const [, specifier = ''] of code.matchAll(SPECIFIER)) this.addImport(specifier, dirname(file));
  }

  addImport(specifier: string, from: string): void {
    const [, name = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]*)\/?(.*)/.exec(specifier) ?? [];
    if (name === 'web-xdo' || name.includes(':')) return;
    const isPath = /^\.{0,2}$/.test(name);
    const manifest = isPath ? undefined : findPackage(name, from);
    if (manifest) this.add(manifest);
    if (manifest && isInstalled(manifest)) return;

    const path = resolve(from, specifier);
    const named = isPath ? filesAt(path) : manifest ? entriesOf(manifest, subpath) : [];
    const found = [...named, ...[required(specifier, from) ?? []].flat()];
    for (const file of found) this.add(file);
    if (found.length > 0 || manifest) return;
    for (const wanted of isPath
      ? ENDINGS.map((ending) => path + ending)
      : [join(from, 'node_modules', name, 'package.json')])
      this.missing.add(wanted);
  }
}
