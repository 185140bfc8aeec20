import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';

const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')/g;
const SPECIFIER = /(?:\bfrom|\bimport|\b(?:import|require)\s*\()\s*["'`]([^"'`\n$]+)["'`]/g;
const ENDINGS = ['', '.ts', '.js', '.mts', '.mjs', '.cts', '.cjs', '.json', '/index.ts', '/index.js', '/index.mjs'];

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();
const isInstalled = (path: string): boolean => path.includes(`${sep}node_modules${sep}`);

export function findFile(path: string): string | undefined {
  // TypeScript lets `./x.js` stand for `./x.ts`.
  return [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, 'ts')].find(isFile);
}

export function findPackage(name: string, from: string): string | undefined {
  const manifest = join(from, 'node_modules', name, 'package.json');
  if (existsSync(manifest)) return realpathSync(manifest);
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}

/** Every path that a package's manifest gives as an entry. */
function entriesOf(manifest: string): string[] {
  const { exports, main = 'index.js' } = JSON.parse(readFileSync(manifest, 'utf8')) as {
    exports?: unknown;
    main?: string;
  };
  const named = [...JSON.stringify(exports ?? '').matchAll(/"(\.\/[^"*]+\.[cm]?js)"/g)].map(([, path = '']) => path);
  return [...named, main].flatMap((path) => findFile(resolve(dirname(manifest), path)) ?? []);
}

/**
 * The files that some code is made of, found by reading it, since no loader tells all that it loaded. An installed
 * package stands by its manifest, which has its version. A linked one is being worked on, so its files count too.
 */
export class ModuleGraph {
  /** Absolute paths. */
  readonly files = new Set<string>();
  /** Imports that lead to no file, as yet. */
  readonly missing = new Set<string>();

  add(file: string): void {
    if (this.files.has(file)) return;
    this.files.add(file);
    if (!/\.[cm]?[jt]sx?$/.test(file) || !isFile(file)) return;
    const code = readFileSync(file, 'utf8').replace(COMMENT_OR_STRING, (_, text?: string) => text ?? '');
    for (const [, specifier = ''] of code.matchAll(SPECIFIER)) this.addImport(specifier, dirname(file));
  }

  addImport(specifier: string, from: string): void {
    if (/^\.{0,2}\//.test(specifier)) {
      const path = resolve(from, specifier);
      const file = findFile(path);
      if (file) this.add(file);
      else for (const ending of ENDINGS) this.missing.add(path + ending);
      return;
    }
    const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? '';
    if (name === 'web-xdo' || name.includes(':')) return;
    const manifest = findPackage(name, from);
    if (manifest === undefined) return void this.missing.add(join(from, 'node_modules', name, 'package.json'));
    if (this.files.has(manifest)) return;
    this.files.add(manifest);
    if (!isInstalled(manifest)) for (const entry of entriesOf(manifest)) this.add(entry);
  }
}
