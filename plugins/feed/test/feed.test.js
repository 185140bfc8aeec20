import Parser from 'rss-parser';
import { buildSite } from 'web-xdo/testing';
import { scratch, tree, write, xdo } from '../../../test/support/scratch.js';

const CONFIG = {
  siteUrl: 'https://example.org',
  plugins: [['web-xdo/plugins/feed', { pages: 'blog', title: 'A & B', limit: 3 }]],
};
const FILES = {
  '_w.xdo': '<property name="title" value="[~title~] | Site">FRAME<wrapper-content>',
  'blog/index.xdo': '<property name="date" value="2030-01-01">',
  'blog/a.md': '---\ntitle: "<A> ]]> \\x01&amp;"\ndate: 2026-01-04\nwrapper: /_w.xdo\n---\n[b](b.xdo#x) `<i href="k">`',
  'blog/b.xdo':
    '<property name="title" value="B"><property name="date" value="2026-01-03T10:00+02:00"><wrapper src="/_w.xdo"><img src=i.png srcset="/j.png 2x, k.png">',
  'blog/c.info': '!include.template =- /_w.xdo\ntitle =- <b>C</b>\ndate =- 2026-01-02\nbody =- <p>[~title~]',
  'blog/old.md': '---\ndate: 2020-01-01\n---',
  'blog/undated.md': '',
};

test('a feed parser reads back the newest entries, unwrapped and with absolute links', async () => {
  const cwd = scratch(FILES, CONFIG);
  expect((await xdo(cwd, ['build'])).code).toBe(0);
  const feed = await new Parser().parseString(tree(`${cwd}/dist`)['feed.xml']);
  expect(feed).toMatchObject({ title: 'A & B', feedUrl: 'https://example.org/feed.xml' });
  expect(feed.items).toMatchObject([
    {
      title: '<A> ]]> &amp;',
      link: 'https://example.org/blog/a.html',
      content: '<p><a href="https://example.org/blog/b.html#x">b</a> <code>&lt;i href=&quot;k&quot;&gt;</code></p>',
    },
    {
      title: 'B',
      isoDate: '2026-01-03T08:00:00.000Z',
      content:
        '<img src="https://example.org/blog/i.png" srcset="https://example.org/j.png 2x, https://example.org/blog/k.png">',
    },
    { title: 'C', content: '<p><b>C</b>' },
  ]);
});

test('an ambiguous date fails its page', async () => {
  const cwd = scratch(FILES, CONFIG);
  write(cwd, { 'blog/old.md': '---\ndate: 03/04/2026\n---' });
  expect(await xdo(cwd, ['build'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/old\.md.*"03\/04\/2026", is ambiguous/),
  });
});

test("a title keeps a tag that it speaks of, and links start at the wrapper's <base>", async () => {
  const page = `<property name="title" value="Why <em>the</em> &lt;dialog&gt; wins"><property name="date" value="2026-01-02">
<wrapper src="/_base.xdo"><a href="about.xdo">a</a>`;
  const cwd = scratch({ 'blog/a.xdo': page, 'about.xdo': '', '_base.xdo': '<base href="/"><wrapper-content>' }, CONFIG);
  await xdo(cwd, ['build']);
  expect((await new Parser().parseString(tree(`${cwd}/dist`)['feed.xml'])).items).toMatchObject([
    { title: 'Why the <dialog> wins', content: '<a href="https://example.org/about.html">a</a>' },
  ]);
});

test('one day past twelve settles the order, and without one the error has its line', async () => {
  const cwd = scratch({ 'blog/a.md': '---\ntitle: A\ndate: 03/04/2026\n---' }, CONFIG);
  expect((await xdo(cwd, ['build'])).stderr).toMatch(/^blog\/a\.md:3: error/);
  write(cwd, { 'blog/b.md': '---\ndate: 23/11/2025\n---' });
  await xdo(cwd, ['build']);
  expect(tree(`${cwd}/dist`)['feed.xml']).toContain('<published>2026-04-03T');
});

describe('by expression', () => {
  const post = (title, day, tags) => `---\ntitle: ${title}\ndate: 2026-01-0${day}\ntags: [${tags}]\n---\n[x](a.md)`;
  const POSTS = { 'b/a.md': post('A <i>', 1, 'Rye bread, x'), 'b/b.md': post('B', 2, 'x') };
  const build = (options) =>
    buildSite(POSTS, {
      siteUrl: 'https://example.org',
      currentPage: 'off',
      plugins: [['web-xdo/plugins/feed', options]],
    });

  test('it is the same feed as by folder', async () => {
    expect((await build({ of: "pages('/')" })).files['feed.xml']).toBe((await build({})).files['feed.xml']);
  });

  test('there can be one for each tag', async () => {
    const { files } = await build({
      each: "pages('/b/') | group('tags')",
      as: 'tag',
      of: 'tag.items',
      path: '/t/[!tag.slug!].xml',
      title: 'On [!tag.key!]',
    });
    const titles = (name) => [...files[name].matchAll(/<title>(.*)</g)].map(([, title]) => title);
    expect([titles('t/rye-bread.xml'), titles('t/x.xml')]).toEqual([
      ['On Rye bread', 'A &lt;i&gt;'],
      ['On x', 'B', 'A &lt;i&gt;'],
    ]);
  });

  test.each([
    [{ of: "pages('/') | frist" }, 'option "of": There is no filter "frist"'],
    [{ of: '[1]' }, 'a list of pages'],
    [{ each: '[1]', of: '[]', path: '[!item.slug!].xml' }, 'gives nothing for "1"'],
  ])('%j is an error', async (options, message) => {
    expect((await build(options)).diagnostics).toMatchObject([{ message: expect.stringContaining(message) }]);
  });
});

test.each([
  ['blog/index.md', 'https://example.org/blog/'],
  ['about.md', 'https://example.org/'],
])('with %s, the feed stands for %s', async (other, link) => {
  const cwd = scratch({ 'blog/old.md': FILES['blog/old.md'], [other]: '' }, CONFIG);
  await xdo(cwd, ['build']);
  expect(await new Parser().parseString(tree(`${cwd}/dist`)['feed.xml'])).toMatchObject({ link });
});
