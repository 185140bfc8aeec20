import { build } from 'esbuild';
import { builtIns, SHARED } from './bundle-options.js';

export const librariesApart = {
  name: 'libraries-apart',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^@xdo\/libraries$/ }, () => ({ path: './libraries/index.cjs', external: true })),
};

/** Makes one file of each library that packages/libraries loads, so that it is quick to load and opens no other files. */
export async function bundleLibraries() {
  const lazy = {};
  const LIBRARIES = { ...SHARED, format: 'cjs', outdir: 'dist/libraries', outExtension: { '.js': '.cjs' } };
  const apart = {
    name: 'apart',
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path, kind }) => {
        if (kind === 'require-resolve' || kind === 'dynamic-import') return { path, external: true };
        if (kind !== 'require-call') return undefined;
        const name = /[\w-]+/.exec(path)[0];
        lazy[name] = path;
        return { path: `./${name}.cjs`, external: true };
      });
    },
  };
  await build({ ...LIBRARIES, entryPoints: ['packages/libraries/src/index.ts'], plugins: [apart] });
  return build({
    ...LIBRARIES,
    entryPoints: Object.keys(lazy).map((name) => ({ in: `lazy:${name}`, out: name })),
    plugins: [
      builtIns,
      {
        name: 'required',
        setup(bundler) {
          bundler.onResolve({ filter: /^lazy:/ }, ({ path }) => ({ path: path.slice(5), namespace: 'lazy' }));
          bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
            contents: `module.exports = require('${lazy[path]}');`,
            resolveDir: '.',
          }));
        },
      },
    ],
    // Its main file hides its own imports from a bundler.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  });
}
