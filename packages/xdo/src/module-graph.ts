import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { loadedFiles, resolveAsLoader } from './loader.ts';

// Only comments that start a line: elsewhere the same signs may be in a string or a pattern, and hide a real import.
const COMMENT = /^[ \t]*(?:\/\/.*|\/\*[^]*?\*\/)/gm;
const SPECIFIER = /(?:\bfrom|\bimport|\b(?:import|require)\s*\()\s*["'`]([^"'`\n$]+)["'`]/g;
const COMPUTED_IMPORT = /\b(?:import|require)\s*\((?!\s*["'][^"'\n]*["']\s*[,)])|\bcreateRequire\b/;
const EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts', '.tsx', '.jsx', '.json'];
const ENDINGS = ['', ...EXTENSIONS, ...EXTENSIONS.map((extension) => `/index${extension}`)];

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

/** The nearest `package.json` and `tsconfig.json`, which say what an alias means. */
function manifestsAbove(folder: string): string[] {
  const found = ['package.json', 'tsconfig.json'].map((name) => join(folder, name));
  const isTop = isFile(join(folder, 'package.json')) || dirname(folder) === folder;
  return [...found.filter(isFile), ...(isTop ? [] : manifestsAbove(dirname(folder)))];
}

/** Every file that a package's manifest gives as an entry. `subpath` goes in the place of a pattern's star. */
function entriesOf(manifest: string, subpath: string): string[] {
  const paths = [...readFileSync(manifest, 'utf8').matchAll(/"(\.\/[^"]+\.[cm]?[jt]s)"/g)].map(([, path = '']) => path);
  return paths
    .filter((path) => !path.endsWith('.d.ts'))
    .flatMap((path) => filesAt(resolve(dirname(manifest), path.replace('*', subpath))));
}

/**
 * The files that some code is made of. Reading the code finds those that it has yet to import, and `complete` asks the
 * loaders what reading cannot tell. An installed package stands by its manifest, which has its version. A linked one is being worked on, so its files count too.
 */
export class ModuleGraph {
  /** By absolute path, with their content if they exist. */
  readonly files = new Map<string, Buffer | undefined>();
  /** Imports that lead to no file, as yet. */
  readonly missing = new Set<string>();
  /** Imports that may be aliases, with their folders. */
  readonly #unresolved: (readonly [specifier: string, from: string])[] = [];
  readonly #code: string[] = [];

  get paths(): string[] {
    return [...this.files.keys()];
  }

  /**
   * The environment variables that are set, and whose names the code holds. It can read them in too many ways to tell
   * more: by destructuring, through a helper, or by a prefix such as `SITE_`.
   */
  get variables(): string[] {
    const code = this.#code.join('\n');
    if (!/\benv\b/.test(code)) return [];
    const fold = (name: string): string => (sep === '\\' ? name.toUpperCase() : name);
    const words = new Set(fold(code).match(/\b_*[a-z][\w]*/gi));
    const prefixes = [...words].filter((word) => /^[A-Z\d_]+_$/.test(word));
    return Object.keys(process.env).filter(
      (name) => words.has(fold(name)) || prefixes.some((prefix) => fold(name).startsWith(prefix)),
    );
  }

  /** Adds what aliases lead to, and what was imported by a computed name. */
  async complete(): Promise<void> {
    if (this.#code.some((code) => COMPUTED_IMPORT.test(code)))
      for (const file of loadedFiles()) if (!isInstalled(file) && isFile(file)) this.add(file);
    for (let next = this.#unresolved.pop(); next; next = this.#unresolved.pop()) {
      const [specifier, from] = next;
      for (const manifest of manifestsAbove(from)) this.add(manifest);
      const file = await resolveAsLoader(specifier, from);
      if (file !== undefined) this.add(file);
    }
  }

  add(file: string): void {
    if (this.files.has(file)) return;
    const content = contents.get(file) ?? (isFile(file) ? readFileSync(file) : undefined);
    this.files.set(file, content);
    if (content) contents.set(file, content);
    if (!content || !/\.[cm]?[jt]sx?$/.test(file)) return;
    const code = content.toString().replace(COMMENT, '');
    this.#code.push(code);
    for (const [, specifier = ''] of code.matchAll(SPECIFIER)) this.addImport(specifier, dirname(file));
  }

  addImport(specifier: string, from: string): void {
    const [, name = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]*)\/?(.*)/.exec(specifier) ?? [];
    if (name === 'web-xdo' || name.includes(':') || isBuiltin(specifier)) return;
    const isPath = /^\.{0,2}$/.test(name);
    const manifest = isPath ? undefined : findPackage(name, from);
    if (manifest) this.add(manifest);
    if (manifest && isInstalled(manifest)) return;

    const path = resolve(from, specifier);
    const named = isPath ? filesAt(path) : manifest ? entriesOf(manifest, subpath) : [];
    const found = [...named, ...[required(specifier, from) ?? []].flat()];
    for (const file of found) this.add(file);
    if (!isPath && !manifest) this.#unresolved.push([specifier, from]);
    if (found.length > 0 || manifest) return;
    for (const wanted of isPath
      ? ENDINGS.map((ending) => path + ending)
      : [join(from, 'node_modules', name, 'package.json')])
      this.missing.add(wanted);
  }
}
