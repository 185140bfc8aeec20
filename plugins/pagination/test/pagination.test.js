import { buildSite } from 'web-xdo/testing';
import { contentOf } from '../../../test/support/pages.js';

const PAGER = '[!items!] <each of="pager.pages"><if test="item.current">[!item.number!]<else>[!item.url!]</if> </each>';

test.each([
  ['news.xdo', '', {}, { 'news.html': '12 1 /news/page/2/ ', 'news/page/2/index.html': '3 /news.html 2 ' }],
  [
    'news.xdo',
    '',
    { linkStyle: 'folder', root: '/r/' },
    { 'news/index.html': '12 1 /r/news/page/2/ ', 'news/page/2/index.html': '3 /r/news/ 2 ' },
  ],
  [
    'a/index.xdo',
    'at="p[!pager.number - 1!].html"',
    {},
    { 'a/index.html': '12 1 /a/p1.html ', 'a/p1.html': '3 /a/ 2 ' },
  ],
])('%s with %j and %j', async (path, at, config, expected) => {
  const { files, diagnostics } = await buildSite(
    { [path]: `<paginate of="[1, 2, 3]" size="2" ${at}>${PAGER}` },
    config,
  );
  expect([files, diagnostics]).toEqual([expected, []]);
});

test('an empty list gives one page to paginate, and none for each item', async () => {
  const { files, ok } = await buildSite({
    'a.xdo': '<paginate of="none or []">[!pager.count!]',
    'b.xdo': '<each-page of="[]" at="[!item!]">',
  });
  expect([ok, files]).toEqual([true, { 'a.html': '1' }]);
});

test('a paginated page is listed once, moves with its permalink, and keeps its relative URLs', async () => {
  const files = {
    'index.xdo': `[!pages('/') | map('url') | join!]`,
    'n/a.md': '---\npermalink: /x/\naliases: /y/\n---\n<paginate of="[1, 2]" size="1">\n\n![](i.png)',
    'n/i.png': '',
    't.xdo': '<each-page of="[1]" at="[!item!]">',
  };
  const built = await buildSite(files, { plugins: ['web-xdo/plugins/publish'] });
  expect(built.files).toMatchObject({
    'index.html': '/x/',
    'x/page/2/index.html': expect.stringContaining('"../../../n/i.png"'),
    'y/index.html': expect.stringContaining('url=/x/'),
  });
});

test('a file that is rendered by itself gives its first page', async () => {
  expect(await contentOf(`<each-page of="['a', 'b']" at="/[!item!]">[!page.url!]`)).toBe('/a/');
});

test.each([
  ['<each-page of="dd" at="x">', 'bad-attribute', 'misspelt'],
  ['<paginate of="[1]" size="0">', 'bad-attribute', 'above 0'],
  ['<paginate of="[1, 2, 3]" size="1" at="x">', 'output-conflict', 'pager.number'],
  [
    '<each-page of="d" at="[!item.slgu!]/">',
    'bad-attribute',
    '[!item.slgu!] gives nothing. This is for "Rye" (item 1)',
  ],
  ['<each-page of="d" at="a/[!item.to!]">', 'bad-address', 'This is for "Tea" (item 2)'],
  ['<each-page of="d" at="../[!item.name!]">', 'bad-address', 'outside the site. This is for "Rye"'],
  [
    `<each-page of="['a', 'A']" at="[!item!]">`,
    'output-conflict',
    '"a" (item 1) already has the address "/A/". This is for "A" (item 2)',
  ],
  ['<each-page of="[1, 2, 3, 4]" at="[!item!]">', 'limit', 'limits.pages'],
  ['<each-page of="[1, 2]" at="[!item!]"><paginate of="d" size="1">', 'limit', 'limits.pages'],
  ['<paginate of="d"><each-page of="d" at="a">', 'misplaced-tag', 'before any'],
  ['<if test="1"><paginate of="d"></if>', 'misplaced-tag', 'own file'],
  [
    `<paginate of="pages('/') | map('x') | count"><property name="x" value="[!pages('/') | count!]">`,
    'self-dependent',
    'depends on itself',
  ],
])('%s is an error', async (text, code, message) => {
  const files = { 'a.xdo': `\n${text}`, '_data/d.json': '[{"name": "Rye", "to": "r"}, {"name": "Tea", "to": "../x"}]' };
  const { diagnostics } = await buildSite(files, { limits: { pages: 3 } });
  expect(diagnostics).toMatchObject([{ code, file: 'a.xdo', line: 2, message: expect.stringContaining(message) }]);
});

test('an error in one of the pages says which', async () => {
  const { diagnostics, files } = await buildSite({ 'a.xdo': '<each-page of="[1, 0]" at="n[!item!]">[!1 / item!]' });
  expect([files, diagnostics]).toMatchObject([{ 'n1/index.html': '1' }, [{ madePage: 'n0/index.html' }]]);
});
