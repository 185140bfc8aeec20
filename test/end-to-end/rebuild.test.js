import { cpSync, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { scratch, tree, write, xdo } from '../support/scratch.js';

const title = (n) => `<property name="title" value="T${n}">`;
const BODIES = [
  '<path>',
  '<wrapper src="/_w.xdo"><parent/>',
  '<include src="_i.xdo" optional><x-tag>',
  '<each pages="/" sort="title">[!item.title!]</each>',
  '[~d.n~]<x-plugin><a href="/a/p.xdo">p</a><a href="/q.info">q</a>',
];
const page = (n) => title(n) + BODIES[n % BODIES.length] + BODIES[(n >> 1) % BODIES.length];

/** What each file of the site can hold, by a number. */
const FILES = {
  ...Object.fromEntries(['index.xdo', 'p.xdo', 'a/index.xdo', 'a/p.xdo', 'a/b/p.xdo'].map((name) => [name, page])),
  'a/b/index.md': (n) => `# M${n}\n\n<path>`,
  'q.info': (n) => `!include.template =- /_w.xdo\ntitle =- Q${n}\n${n % 2 ? '!content-type =- text/plain' : ''}`,
  '_w.xdo': (n) => `W${n}[~title~]<wrapper-content>`,
  '_i.xdo': (n) => `I${n}`,
  'a/_i.xdo': (n) => `J${n}`,
  '_tags/x-tag.xdo': (n) => `X${n}`,
  '_data/d.json': (n) => `{"n":${n}}`,
  's.txt': (n) => `S${n}`,
  '_plugin.mjs': (n) => `export default { name: 'p', tags: { 'x-plugin': { render: () => 'P${n}' } } };`,
};
const CONFIG = { strict: false, siteUrl: 'https://example.org', plugins: ['./_plugin.mjs', 'web-xdo/plugins/sitemap'] };
const MOVABLE = Object.keys(FILES).filter((name) => name !== '_plugin.mjs');
const RENAMES = [
  ['p.xdo', 'a/p.xdo'],
  ['a/p.xdo', 'a/index.xdo'],
  ['index.xdo', 'a/b/p.xdo'],
  ['_i.xdo', 'a/_i.xdo'],
  ['s.txt', 'a/s.txt'],
];

const number = fc.nat(9);
const edit = fc.oneof(
  { weight: 3, arbitrary: fc.record({ write: fc.constantFrom(...Object.keys(FILES)), number }) },
  { weight: 2, arbitrary: fc.record({ remove: fc.constantFrom(...MOVABLE) }) },
  { weight: 1, arbitrary: fc.record({ rename: fc.constantFrom(...RENAMES) }) },
);

function apply(cwd, { write: name, number: n, remove, rename }) {
  if (name) write(cwd, { [name]: FILES[name](n) });
  else if (remove) rmSync(join(cwd, remove), { force: true });
  else if (existsSync(join(cwd, rename[0]))) {
    mkdirSync(dirname(join(cwd, rename[1])), { recursive: true });
    renameSync(join(cwd, rename[0]), join(cwd, rename[1]));
  }
}

test('after each random edit to a random site, the rebuild equals a clean build', async () => {
  const numbers = fc.array(number, { minLength: Object.keys(FILES).length, maxLength: Object.keys(FILES).length });
  await fc.assert(
    fc.asyncProperty(numbers, fc.array(edit, { minLength: 10, maxLength: 10 }), async (start, edits) => {
      const cwd = scratch(
        Object.fromEntries(Object.entries(FILES).map(([name, make], index) => [name, make(start[index])])),
        CONFIG,
      );
      await xdo(cwd, ['build']);
      for (const each of edits) {
        apply(cwd, each);
        const clean = scratch();
        cpSync(cwd, clean, { recursive: true, filter: (path) => !/[/\\](?:dist|\.xdo)$/.test(path) });
        const [again, fresh] = await Promise.all([xdo(cwd, ['build']), xdo(clean, ['build'])]);
        const messages = ({ stderr }) => stderr.replace(/^Built .*/m, '');
        expect([again.code, messages(again), tree(join(cwd, 'dist'))]).toEqual([
          0,
          messages(fresh),
          tree(join(clean, 'dist')),
        ]);
      }
    }),
    { seed: Number(process.env.SEED ?? 5), numRuns: Number(process.env.RUNS ?? 4), endOnFailure: true },
  );
}, 600_000);
