import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch, tree, write, xdo } from '../support/scratch.js';

const post = (day, more = '') => `---\ntitle: P${day}\ndate: 2026-01-${10 + day}\n${more}---\nFirst.\n\nText.\n`;
const ALL = "pages('/blog/') | sort('-date')";

/** The sources of the pages that a build renders. */
async function rendered(cwd, env) {
  const { code, stdout, stderr } = await xdo(cwd, ['build', '--verbose'], { env });
  expect({ code, stderr }).toMatchObject({ code: 0 });
  return [...(stdout + stderr).matchAll(/^\s*([\w/]+)\.(?:md|xdo): /gm)].map(([, name]) => name);
}

test('a post depends on its neighbours and on the newest, not on every post', async () => {
  const cwd = scratch(
    {
      ...Object.fromEntries([1, 2, 3, 4, 5, 6, 7].map((day) => [`blog/p${day}.md`, post(day)])),
      'index.xdo': `<each of="${ALL}">[~item | excerpt~]</each>`,
      '_w.xdo': `[!${ALL} | before(page).title!] [!${ALL} | after(page).title!] [!${ALL} | first(2) | map('title') | join!]<wrapper-content>`,
    },
    { plugins: [['web-xdo/plugins/markdown', { wrapper: '/_w.xdo' }]] },
  );
  expect(await rendered(cwd)).toHaveLength(8);
  appendFileSync(join(cwd, 'blog/p3.md'), 'More.');
  expect(await rendered(cwd)).toEqual(['blog/p3']);
  write(cwd, { 'blog/p3.md': post(3).replace('P3', 'New') });
  expect(await rendered(cwd)).toEqual(['blog/p2', 'blog/p3', 'blog/p4', 'index']);
  write(cwd, { 'blog/p1.md': post(9) });
  await rendered(cwd);
  const built = tree(join(cwd, 'dist'));
  expect(built['blog/p2.html']).toMatch(/^New  P9, P7/);
  await xdo(cwd, ['build', '--force']);
  expect(tree(join(cwd, 'dist'))).toEqual(built);
});

test('a page that prints the day is made again when the day changes, and only then', async () => {
  const cwd = scratch({ 'a.xdo': '[!today()!]', 'b.xdo': '' });
  await rendered(cwd, { SOURCE_DATE_EPOCH: '0' });
  expect(await rendered(cwd, { SOURCE_DATE_EPOCH: '86399' })).toEqual([]);
  expect(await rendered(cwd, { SOURCE_DATE_EPOCH: '86400' })).toEqual(['a']);
  expect(tree(join(cwd, 'dist'))['a.html']).toBe('1970-01-02');
});

test('xdo check finds misspelt names inside expressions, and xdo tags lists the filters', async () => {
  const cwd = scratch({
    'index.xdo': `<if test="1 and titel">x</if>\n[!(pages('/') | first).tilte | upper!]`,
    'a.md': post(1),
  });
  const { stderr } = await xdo(cwd, ['check']);
  expect(stderr).toMatch(/index\.xdo:1:17.*titel/);
  expect(stderr).toMatch(/index\.xdo:2:24.*tilte/);
  expect((await xdo(cwd, ['tags'])).stdout).toContain('| date(format?)  from web-xdo/plugins/filters');
});

const again = (times, start, step) =>
  `<property name="a" of="${start}">${`<property name="a" of="${step}">`.repeat(times)}`;

test.concurrent.each([
  ['text that doubles', again(60, "'a'", "[a, a] | join('') | upper")],
  ['text that is replaced by itself', again(9, "'aaaa'", "a | replace('a', a)")],
  ['parts that double', again(60, "'a'", '[a, a] | join')],
  ['a list that doubles', `${again(60, '[1]', '[a, a]')}<show-property of="a" json>`],
  [
    'two such lists compared',
    `${again(60, '[1]', '[a, a]')}<property name="b" of="a">${again(60, '[1]', '[a, a]')}[!a == b!]`,
  ],
  ['a long text split', `${again(24, "'a'", "[a, a] | join('') | upper")}[!a | split('') | count!]`],
  [
    'loops in loops',
    `${again(10, "'a'", "[a, a] | join('')")}${`<each of="a | split('')">`.repeat(4)}${'</each>'.repeat(4)}`,
  ],
  ['a sum without end', `<if test="${'1 + '.repeat(100_000)}1"></if>`],
])('%s meets a limit, in a small heap', async (_name, text) => {
  const { code, stderr } = await xdo(scratch({ 'a.xdo': text }), ['render', 'a.xdo'], {
    env: { NODE_OPTIONS: '--max-old-space-size=256' },
  });
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(/a\.xdo:1:\d+.*limits\.\w+/) });
});
