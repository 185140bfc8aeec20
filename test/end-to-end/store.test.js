import { existsSync, readdirSync, readFileSync, rmSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderSite } from 'web-xdo/testing';
import { scratch, tree, write, xdo } from '../support/scratch.js';

const plugin = (ending = '') => `export default { name: 'loud', tags: { 'x-loud': { content: 'raw',
  render: (tag, { content: { source }, page }) =>
    page.files.keep(['loud', source], async () => (console.error('made'), source.toUpperCase() + '${ending}')) } } };`;

const site = () =>
  scratch(
    {
      '_p.mjs': plugin(),
      '_w.xdo': '1<wrapper-content>',
      'a.xdo': '<wrapper src="_w.xdo"><x-loud>é</x-loud>',
      'b.xdo': '<x-loud>é</x-loud>',
    },
    { plugins: ['./_p.mjs'] },
  );

const timesMade = async (cwd, ...parameters) => (await xdo(cwd, parameters)).stderr.split('made').length - 1;
const entries = (cwd) => readdirSync(join(cwd, '.xdo/store')).map((name) => join(cwd, '.xdo/store', name));

test('work is done once, for all pages and for later builds and checks', async () => {
  const cwd = site();
  expect(await timesMade(cwd, 'check')).toBe(1);
  expect(existsSync(join(cwd, '.xdo'))).toBe(false);
  expect(await timesMade(cwd, 'build')).toBe(1);
  write(cwd, { '_w.xdo': '2<wrapper-content>' });
  expect([await timesMade(cwd, 'build'), await timesMade(cwd, 'check')]).toEqual([0, 0]);
  expect(tree(join(cwd, 'dist'))).toEqual({ 'a.html': '2É', 'b.html': 'É' });
  expect(await timesMade(cwd, 'build', '--force')).toBe(1);
  write(cwd, { '_p.mjs': plugin('!') });
  await xdo(cwd, ['build']);
  expect(tree(join(cwd, 'dist'))['b.html']).toBe('É!');
});

test.each([
  ['emptied', (file) => writeFileSync(file, '')],
  ['cut short', (file) => truncateSync(file, readFileSync(file).length - 1)],
  ['changed', (file) => writeFileSync(file, readFileSync(file, 'utf8').replace('É', 'X'))],
  ['deleted', (file) => rmSync(join(file, '..'), { recursive: true })],
  ['made a file', (file) => (rmSync(join(file, '..'), { recursive: true }), writeFileSync(join(file, '..'), ''))],
])('a store that is %s costs only time', async (_, damage) => {
  const cwd = site();
  await xdo(cwd, ['build']);
  damage(entries(cwd)[0]);
  write(cwd, { '_w.xdo': '2<wrapper-content>' });
  const { code, stderr } = await xdo(cwd, ['build']);
  expect([code, stderr.split('Built')[0], tree(join(cwd, 'dist'))['a.html']]).toEqual([0, 'made\n', '2É']);
});

test('the store is bounded, and drops what has gone unused for longest', async () => {
  const cwd = site();
  write(cwd, { '.xdo/store/old': '', '.xdo/store/new': '', '_luck.cjs': 'Math.random = () => 0;' });
  for (const name of ['old', 'new']) truncateSync(join(cwd, '.xdo/store', name), 600 * 2 ** 20);
  utimesSync(join(cwd, '.xdo/store/old'), 1, 1);
  await xdo(cwd, ['build'], { node: ['--require', join(cwd, '_luck.cjs')] });
  expect(entries(cwd).filter((file) => /[/\\](?:old|new)$/.test(file))).toEqual([join(cwd, '.xdo/store/new')]);
  expect(entries(cwd)).toHaveLength(2);
});

test.each([
  [[{}], () => '', 'A key is made of strings, numbers and bytes, not of object.'],
  ['k', () => 5, '"make" must give a string or bytes, not number.'],
])('a wrong use of keep names its plugin', async (key, make, message) => {
  const plugins = [{ name: 'p', tags: { 'x-k': { render: (_, { page }) => page.files.keep(key, make) } } }];
  const { error } = await renderSite('<x-k>', { plugins });
  expect(error).toMatchObject({ plugin: 'p', line: 1, message: expect.stringContaining(message) });
});
