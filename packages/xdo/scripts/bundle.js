// Makes dist/ from the workspaces, after `tsc -b` has checked them and written their declarations.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { bundleLibraries } from './bundle-libraries.js';
import { builtIns, SHARED } from './bundle-options.js';

process.chdir(fileURLToPath(new URL('../../..', import.meta.url)));
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const manifest = readJson('package.json');
const plugins = readdirSync('plugins');
const workspaces = [
  ...readdirSync('packages').map((name) => `packages/${name}`),
  ...plugins.map((name) => `plugins/${name}`),
];
const sources = workspaces
  .flatMap((folder) =>
    readdirSync(`${folder}/src`, { recursive: true }).map((name) => `${folder}/src/${name.replaceAll(sep, '/')}`),
  )
  .filter((file) => file.endsWith('.ts'))
  .sort();

/** Bundled, and installed as well, because the public types name it. */
const FOR_TYPES = ['tapable'];

const digest = createHash('sha1');
for (const file of ['package.json', ...sources]) digest.update(readFileSync(file));

rmSync('dist', { recursive: true, force: true });

const libraries = await bundleLibraries();
// One run with splitting, so that every entry shares one core. Chunks sit beside the entries, since code finds the workers by relative URL.
const own = await build({
  ...SHARED,
  entryPoints: {
    index: 'packages/xdo/src/index.ts',
    testing: 'packages/xdo/src/testing.ts',
    'library-worker': 'packages/xdo/src/library-worker.ts',
    'writer-worker': 'packages/build/src/writer-worker.ts',
    cli: 'packages/cli/src/main.ts',
    'build-worker': 'packages/cli/src/build-worker.ts',
    'dev-worker': 'packages/cli/src/dev-worker.ts',
    ...Object.fromEntries(plugins.map((name) => [`plugins/${name}`, `plugins/${name}/src/index.ts`])),
  },
  outdir: 'dist',
  splitting: true,
  format: 'esm',
  // What every run needs is a development dependency, and so is bundled: as some eighty files it took longer to load than Node does to start.
  external: [
    ...Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(
      (name) => !FOR_TYPES.includes(name),
    ),
    '#libraries',
  ],
  alias: { '@xdo/libraries': '#libraries' },
  plugins: [builtIns],
  define: { XDO_RELEASE: JSON.stringify({ version: manifest.version, digest: digest.digest('hex').slice(0, 12) }) },
});

const bundled = new Set(
  [own, libraries]
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
);
const notices = [...bundled].sort().map((folder) => {
  const { name, version } = readJson(`${folder}/package.json`);
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  return `${name} ${version}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`;
});
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join(`\n${'-'.repeat(80)}\n\n`));

/** The source file behind each name by which a workspace is imported. */
const entries = new Map(
  workspaces.flatMap((folder) => {
    const { name, exports } = readJson(`${folder}/package.json`);
    const paths = typeof exports === 'string' ? { '.': exports } : exports;
    return Object.entries(paths).map(([path, file]) => [posix.join(name, path), posix.join(folder, file)]);
  }),
);

/** Copies the declarations that a source's own lead to. The workspaces are not published, so their names become paths. */
function copyTypes(source) {
  const target = join('dist/types', source.replace(/\.ts$/, '.d.ts'));
  if (existsSync(target)) return;
  const imported = [];
  const text = readFileSync(join('node_modules/.cache/types', source.replace(/\.ts$/, '.d.ts')), 'utf8')
    // Private members would make a class differ from itself in a second copy of the package.
    .replace(/^\s*#private;\n/gm, '')
    .replace(/(?<=from |import\()["'](@xdo\/[^"']+|\.[^"']+)["']/g, (_, specifier) => {
      const file = entries.get(specifier) ?? posix.join(posix.dirname(source), specifier);
      imported.push(file);
      return `'./${posix.relative(posix.dirname(source), file).replace(/\.ts$/, '.js')}'`;
    });
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, text);
  imported.forEach(copyTypes);
}

for (const entry of [
  'packages/xdo/src/index.ts',
  'packages/xdo/src/testing.ts',
  ...plugins.map((name) => `plugins/${name}/src/index.ts`),
])
  copyTypes(entry);
