import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { BLOG, post } from '../support/blog.js';
import { request } from '../support/request.js';
import { scratch, startServer, tree, write, xdo } from '../support/scratch.js';

const PLUGINS = ['publish', 'links', 'sitemap', 'feed'].map((name) => `web-xdo/plugins/${name}`);
const CONFIG = { siteUrl: 'https://example.org/r/', plugins: PLUGINS };
const DRAFT = { 'blog/secret.md': post(4, 'hidden', 'draft: true\naliases: /secret-alias/\n') };

async function built(cwd, ...flags) {
  const { code, stderr } = await xdo(cwd, ['build', '--verbose', ...flags]);
  expect({ code, stderr }).toMatchObject({ code: 0 });
  return { files: tree(join(cwd, 'dist')), stderr };
}

test.concurrent.each([
  ['serve', CONFIG],
  ['dev', { ...CONFIG, linkStyle: 'folder' }],
  ['serve', { root: '/r/', linkStyle: 'folder', plugins: [['web-xdo/plugins/links', { style: 'relative' }]] }],
])('xdo %s gives what a build writes, with %j', async (command, config) => {
  const cwd = scratch(BLOG, config);
  const { files } = await built(cwd);
  expect((await xdo(cwd, ['check'])).code).toBe(0);
  const server = await startServer(cwd, [command]);
  try {
    for (const [name, text] of Object.entries(files)) {
      const reply = await request(server.url, `/r/${name.replace('index.html', '')}`);
      if (name === 'old.html')
        expect([reply.status, reply.headers.location]).toEqual([command === 'dev' ? 302 : 301, '/r/2026/p1/']);
      else expect([name, reply.text.replace(/<script src="\/__xdo.*/, '')]).toEqual([name, text]);
    }
    expect((await request(server.url, '/r/tags/each.xdo')).status).toBe(404);
    expect((await request(server.url, '/r/tags/a')).headers.location).toBe('/r/tags/a/');
  } finally {
    await server.stop();
  }
});

test('a draft is counted, is an error to link to, and is served by no spelling', async () => {
  const cwd = scratch({ ...BLOG, ...DRAFT, 'a.md': '[d](blog/secret.md)' }, CONFIG);
  const { files, stderr } = await built(cwd);
  expect(stderr).toContain('1 draft held back');
  expect(Object.entries({ ...files, 'a.html': '' }).join()).not.toMatch(/secret|hidden|P4/);
  expect((await xdo(cwd, ['check'])).stderr).toMatch(/a\.md:1.*it is a draft/);
  const [production, dev] = await Promise.all([startServer(cwd, ['serve']), startServer(cwd, ['dev'])]);
  try {
    const paths = [
      '2026/secret/',
      '2026/secret/index.html',
      'blog/secret',
      'blog/secret.md',
      'blog/secret.html',
      'blog/%73ecret.md',
      'blog//secret.md',
      'tags/../blog/secret.md',
      'secret-alias/',
      'tags/hidden/',
    ];
    for (const path of paths) expect([path, (await request(production.url, `/r/${path}`)).status]).toEqual([path, 404]);
    expect((await request(dev.url, '/r/2026/secret/')).status).toBe(200);
  } finally {
    await Promise.all([production.stop(), dev.stop()]);
  }
  expect((await built(cwd, '--drafts')).files).toHaveProperty(['2026/secret/index.html']);
  expect((await built(cwd)).files).toEqual(files);
});

test('a later post appears on its day', async () => {
  const cwd = scratch({ '2026-01-02-a.md': '' }, { plugins: [PLUGINS[0]] });
  const on = async (time) => {
    await xdo(cwd, ['build'], { env: { SOURCE_DATE_EPOCH: String(Date.parse(time) / 1000) } });
    return Object.keys(tree(join(cwd, 'dist')));
  };
  expect([await on('2026-01-01T23:59Z'), await on('2026-01-02T00:00Z')]).toEqual([[], ['a.html']]);
});

test.concurrent.each([
  [CONFIG, []],
  [{}, []],
  [{}, ['--jobs', '2']],
])('after each edit the output is that of a clean build, with %j %j', async (config, flags) => {
  const cwd = scratch({ ...BLOG, 'blog/_defaults.yaml': config.plugins ? BLOG['blog/_defaults.yaml'] : '' }, config);
  await built(cwd, ...flags);
  expect((await built(cwd, ...flags)).stderr).toContain('Built 0 pages');
  const edits = [
    () => write(cwd, { 'blog/p3.md': post(3, 'a, c') }),
    () => write(cwd, { 'blog/p1.md': post(1, 'b', 'slug: moved\n') }),
    () => rmSync(join(cwd, 'blog/p2.md')),
    () => write(cwd, { 'blog/p5.md': post(5, 'a'), 'about.md': '<each-page of="[1]" at="x[!item!]">' }),
    () => write(cwd, { 'tags/each.xdo': 'plain' }),
  ];
  for (const [index, edit] of edits.entries()) {
    edit();
    const { files, stderr } = await built(cwd, ...flags);
    if (index === 0) expect(stderr).not.toMatch(/p[12]\.md|about|tags\/b/);
    const sources = Object.entries(tree(cwd)).filter(([name]) => !/^(?:dist|\.xdo)\//.test(name));
    expect(files).toEqual((await built(scratch(Object.fromEntries(sources)))).files);
  }
});
