import { request } from '../support/request.js';
import { scratch, startServer, until, xdo } from '../support/scratch.js';

const TITLE = '---\ntitle: T\n---\n';
const page = (text, others) => ({ 'index.xdo': TITLE + text, ...others });
const post = (fields) => `---\n${fields}\n---\ntext`;
const FEED = { '.xdorc.json': JSON.stringify({ siteUrl: 'https://example.org', plugins: ['web-xdo/plugins/feed'] }) };

const CARD = { '_tags/my-card.xdo': '<h2>[!param.title!]</h2><wrapper-content>' };
const LAID_OUT = { '_defaults.yaml': 'wrapper: _w.xdo', '_w.xdo': '[!title!]<wrapper-content>' };

async function warningsOf(files) {
  const { stdout } = await xdo(scratch(files), ['check', '--format', 'json']);
  return JSON.parse(stdout).diagnostics.map(({ file = '', line = '', message }) => `${file}:${line} ${message}`);
}

test.concurrent.each([
  [
    page('<include src="_i.xdo" title="x">', { '_i.xdo': '[!param.titel!]' }),
    '_i.xdo:1',
    'Did you mean "param.title"?',
  ],
  [
    { 'index.xdo': '<each pages="/" as="post">[!title!]</each>', 'a.md': '# A' },
    'index.xdo:1',
    'Did you mean "post.title"?',
  ],
  [page('<each pages="/" as="p"><a href="[!p.url!]">[!title!]</a></each>'), 'index.xdo:4', 'Did you mean "p.title"?'],
  [page('<each pages="/">[!post.url!]</each>', { 'a.md': '' }), 'index.xdo:4', 'Did you mean "item.url"?'],
  [
    page('<my-card title="a"></my-card><my-card titel="b"></my-card>', CARD),
    '_tags/my-card.xdo:1',
    'but "param.titel" is',
  ],
  [page('', { ...LAID_OUT, 'a.md': post('titel: A') }), '_w.xdo:1', 'but "titel" is'],
  [page('', { ...LAID_OUT, 'a.md': post('Title: A'), 'b.md': post('Title: B') }), '_w.xdo:1', 'but "Title" is'],
  [{ 'a.md': post('a: 1\nDraft: true') }, 'a.md:3', 'Did you mean "draft"?'],
  [{ 'a.xdo': post('permalnk: /b/') }, 'a.xdo:2', 'Did you mean "permalink"?'],
  [page('', { '_defaults.yaml': 'wraper: _w.xdo', 'a.md': '' }), '_defaults.yaml:1', 'Did you mean "wrapper"?'],
  [page('', { 'b/_default.yaml': 'a: 1' }), 'b/_default.yaml:', '_defaults.yaml'],
  [page('', { 'defaults.yml': 'wrapper: _w.xdo' }), 'defaults.yml:', '_defaults.yml'],
  [page('<p>a</p>\n<a href="b.md>b</a>\n<p>c</p>'), 'index.xdo:5', 'closing quote'],
  [page('<%= title %>'), 'index.xdo:4', 'Write [!title!]'],
  [page('[!title | truncate: 20!]'), 'index.xdo:4', 'Write truncate(20)'],
  [page('<each of="n in [1, 2]">x</each>'), 'index.xdo:4', '<each of="[1, 2]" as="n">'],
  [page("[!'2026-03-04' | date('yyyy-mm-dd')!]"), 'index.xdo:4', "'yyyy-MM-dd'"],
  [page('[!site.title!]'), 'index.xdo:4', 'Did you mean "title"?'],
  [page('[!prodcts | count!]', { '_data/products.json': '[]' }), 'index.xdo:4', 'Did you mean "products"?'],
  [page('<h1>[!title]</h1>'), 'index.xdo:4', 'Write [!title!]'],
  [page('[~title!]'), 'index.xdo:4', 'Write [~title~]'],
  [page("[!title | default('x)!]"), 'index.xdo:4', 'neither a name nor an expression'],
  [{ 'a.md': `${TITLE}\n{{ page.title | upcase }}` }, 'a.md:5', 'Write [!title!]'],
  [page('{{ .Title }}'), 'index.xdo:4', 'Write [!title!]'],
  [{ 'a.md': '{{< youtube x >}}' }, 'a.md:1', '_tags/'],
  [{ 'a.md': '{{ figure(src="x") }}' }, 'a.md:1', '_tags/'],
  [page('{% for x in y %}{% endfor %}'), 'index.xdo:4', '<each of'],
  [page('<?php include "a.php"; ?>'), 'index.xdo:4', '<include'],
  [page('<!--#include virtual="a" -->'), 'index.xdo:4', '<include'],
  [page('<wrapper src="_w.xdo">', { '_w.xdo': '\n<slot name="x"></slot>' }), '_w.xdo:2', '<wrapper-content name="x">'],
  [page('<if name="title">a<elseif name="b">c</if>'), 'index.xdo:4', '<else test'],
  [page('<p class="a>b</p>\n<p class="c">'), 'index.xdo:4', 'closing quote'],
  [page('', { '_tags/my-card.html': '' }), '_tags/my-card.html:', 'my-card.xdo'],
  [{ 'style.css': '' }, ':', 'has no page'],
  [{ 'mine/.xdorc.json': '{}', 'mine/index.md': '' }, ':', 'run xdo in "mine"'],
  [{ ...FEED, 'about.md': '', 'b/a.md': post('date: 2026-01-01'), 'b/b.md': post('a: 1') }, 'b/b.md:', 'has no date'],
])('hint %#', async (files, place, advice) => {
  const warnings = await warningsOf(files);
  expect(warnings).toEqual([expect.stringContaining(advice)]);
  expect(warnings[0].split(' ')[0]).toBe(place);
});

test.concurrent.each([
  [
    {
      'a.md': `---\ntitle: "On {% include x %}"\n---\n\`{{ title }}\` \\[!title] [~title](a.md)\n\n\`\`\`\n{% if %}\n\`\`\`\n\n    {{< x >}}\n\n> [!NOTE]\n> [!other]`,
    },
  ],
  [page('<pre>{{ title }}</pre><xdo-raw>{% if %} [!title]</xdo-raw><script>"{{ title }}"</script><!-- {% old %} -->')],
  [page('<property name="next" of="[] | first"><if test="next">[!next.url!]</if>')],
  [page('<my-card title="a"></my-card><my-card></my-card>', CARD)],
  [page('<each of="false and tags">[!item.x!]</each>', { 'defaults.json': '{}', 'a.md': post('craft: true') })],
  [page('', { ...LAID_OUT, 'a.md': post('titles: [a]'), 'b.md': post('titles: [b]') })],
  [page('<p v-if="a">{{ title }}</p>')],
  [page('<include src="_i.xdo">', { '_i.xdo': '<template><slot></slot></template>' })],
  [
    page(
      `<p title="Use <if name=x>" class="[!'<if a=b>' | plain!]"><property name="a" value="b"></property><if test="1">a<else>b</else></if>`,
    ),
  ],
  [page('<include src="_i.xdo" x="1">', { '_i.xdo': '[!x or param.x!]', 'b.xdo': '<property name="x" value="2">' })],
  [{ 'a.md': post('layout: wide'), '_defaults.yaml': 'wrapper: _w.xdo', '_w.xdo': '[!layout!]<wrapper-content>' }],
  [{ 'index.html': '<header><parent> and <if></header>', '_tags/header.xdo': '' }],
  [{ 'a.md': '', '_posts/a.md': '', '.xdorc.json': '{ "private": ["_posts"] }' }],
  [{ ...FEED, 'b/index.md': '', 'b/a.md': post('date: 2026-01-01'), 'b/b.md': post('feed: false'), 'docs/a.md': '' }],
])('a site that is right gets none, %#', async (files) => expect(await warningsOf(files)).toEqual([]));

test("xdo dev tells of the open page's slips and broken links, and of no field that other pages have", async () => {
  const cwd = scratch({
    ...page(
      '[!titel!] [!authors!] [!subtitle!] <a href="b.md">b</a><a href="#top">t</a><a href="/feed.xml">f</a>\n<img src="gone.png">',
    ),
    '_defaults.yaml': 'author: Ada',
    'b.md': post('authors: [Bo]'),
    'c.html': '<include src="x">',
    ...FEED,
  });
  const server = await startServer(cwd, ['dev']);
  try {
    await request(server.url, '/');
    await until(() => server.output.stderr.includes('titel'));
    await request(server.url, '/c.html');
    await until(() => server.output.stderr.includes('idle-tag'));
    expect(server.output.stderr.match(/^[\w.]+:\d+|\[[a-z-]+\]$/gm).sort()).toEqual([
      '[broken-link]',
      '[idle-tag]',
      '[unset-mark]',
      'c.html:1',
      'index.xdo:4',
      'index.xdo:5',
    ]);
  } finally {
    await server.stop();
  }
});

test('xdo dev tells of a name that is misspelt where it is set', async () => {
  const cwd = scratch(
    page('<my-card title="a"></my-card>', {
      ...CARD,
      ...LAID_OUT,
      'a.md': '---\ntitel: A\n---\n<my-card tilte="b"></my-card>',
    }),
  );
  const server = await startServer(cwd, ['dev']);
  try {
    await request(server.url, '/a.html');
    await until(() => server.output.stderr.match(/misspelt/g)?.length === 2);
    expect(server.output.stderr.match(/but "[\w.]+"/g).sort()).toEqual(['but "param.tilte"', 'but "titel"']);
  } finally {
    await server.stop();
  }
});
