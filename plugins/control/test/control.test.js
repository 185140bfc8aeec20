import { createEngine } from 'web-xdo';
import { renderSite } from 'web-xdo/testing';
import { contentOf, errorOf, withHooks, withTemplate } from '../../../test/support/pages.js';

const withData = (page, data) => ({ 'index.xdo': page, '_data/d.json': JSON.stringify(data) });

test.each([
  [0, 'yes'],
  [{}, 'yes'],
  [[''], 'yes'],
  ['', 'no'],
  [false, 'no'],
  ['false', 'no'],
  ['FALSE', 'no'],
  [null, 'no'],
  [[], 'no'],
])('%j is %s', async (data, wanted) =>
  expect(await contentOf(withData('<if name="d">yes<else>no</if>', data))).toBe(wanted),
);

test('equals looks at each value, and not inverts it', async () => {
  expect(
    await contentOf(withData('<if name="d" equals="b">1</if><if not name="d" equals="c">2</if>', ['a', 'b'])),
  ).toBe('12');
});

test.each([
  ['', [10, '9', -1.5], '-1.5 9 10 '],
  ['-', ['2026-1-9', '10 January 2026', '2026-01-09T23:00-05:00'], '2026-01-09T23:00-05:00 10 January 2026 2026-1-9 '],
  ['', ['Pie', '10 Books 2024', '2026-01-05 notes'], '10 Books 2024 2026-01-05 notes Pie '],
  ['', ['Fri, 1 Jan 2027', 'Thu, 1 Jan 2026'], 'Thu, 1 Jan 2026 Fri, 1 Jan 2027 '],
  ['', ['n/a', -5, 1.5, -10, 1.25], '-10 -5 1.25 1.5 n/a '],
  ['', ['1,234.5', '1 232', '1.250', '1,200', '900'], '1.250 900 1,200 1 232 1,234.5 '],
  ['', ['1.233,5', '1 232', '12,5', '1,250', '1.200', '900'], '1,250 12,5 900 1.200 1 232 1.233,5 '],
  ['item', ['b10', 'É', 'b9', 'a'], 'a b9 b10 É '],
])('sort=%j', async (sort, data, wanted) => {
  expect(await contentOf(withData(`<each name="d" sort="${sort}">[~item~] </each>`, data))).toBe(wanted);
});

test('loops nest, sort by inner keys with the keyless last, and keep their names to themselves', async () => {
  const page = '<each name="d" as="x" sort="-k.n" limit="3"><each name="x.list">[~x.id~][~item~]</each></each>[~x~]';
  const data = [
    { id: 'a', list: [1] },
    { id: 'b', k: { n: 1 }, list: [1, 2] },
    { id: 'c', k: { n: 2 }, list: 3 },
    { id: 'd', list: [4] },
  ];
  expect(await contentOf(withData(page, data))).toBe('c3b1b2a1');
});

test.each([
  ['03/04/2026', 'ambiguous'],
  ['2026-02-30', 'cannot be read'],
  ['soon', 'cannot be read'],
])('the date %s is named', async (date, problem) => {
  const files = {
    'index.xdo': '<each pages="/" sort="date"></each>',
    'a.md': `---\ndate: ${date}\n---`,
    'b.md': '---\ndate: 2026-01-01\n---',
  };
  expect((await errorOf(files)).message).toMatch(new RegExp(`a.md, "${date}".*${problem}`));
});

test('listed pages are loaded once for all who list them, and never rendered', async () => {
  const loads = [];
  const list = '<each pages="/b">[!item.url!] [!item.title!],</each>';
  const files = {
    '1.xdo': list,
    '2.xdo': list,
    'b/index.xdo': '',
    'b/c/index.md': '# C',
    'b/d.xdo': '<include src="none"><property name="title" value="D">',
  };
  const engine = await createEngine(
    withHooks((hooks) => hooks.pageLoad.tap('m', ({ path }) => loads.push(path))),
    { files },
  );
  for (const page of ['1.xdo', '2.xdo']) expect((await engine.render(page)).content).toBe('/b/c/ C,/b/d.html D,');
  expect(loads).toEqual(['/1.xdo', '/b/c/index.md', '/b/d.xdo', '/2.xdo']);
});

test.each([
  ['<else>', 'misplaced-tag'],
  ['<if name="a"><else><else></if>', 'misplaced-tag'],
  ['<each></each>', 'missing-attribute'],
  ['<each name="a" limit="few"></each>', 'bad-attribute'],
  ['<each pages="/none/"></each>', 'missing-file'],
])('%s is %s', async (page, code) => expect(await errorOf(page)).toMatchObject({ code, line: 1 }));

test('a folder is named as any path is, and a key that no item has gets a warning', async () => {
  const files = {
    'index.xdo': '<each pages="my%20blog" sort="dat">x</each><each pages="no">y</each>',
    'my blog/a.md': '',
  };
  const { content, diagnostics } = await renderSite(files, { strict: false });
  expect([content, ...diagnostics.map(({ code }) => code)]).toEqual(['x', 'unknown-sort-key', 'missing-file']);
});

test('the tags in a listed page’s values run, on the fields of that page', async () => {
  const files = {
    'index.xdo':
      '<property name="sold" value="1"><property name="n" value="list"><each pages="/p/">[~item.a~]|[~item.b~]|[!item.b!];</each>',
    '_t.htmt': '',
    '_data/d.json': '["x"]',
    'p/1.info':
      '!include.template =- /_t.htmt\nn =- one\na =- <if name="sold">sold<else>free</if><each name="d">[~item~]</each>\nb =- [~n~] [~c~]\nc =- <if name="n">[~n~]</if>\n',
  };
  expect(await contentOf(files)).toBe('freex|one one|one &lt;if name=&quot;n&quot;&gt;one&lt;/if&gt;;');
});

test('a mark in <xdo-raw> is left alone wherever its value goes', async () => {
  const fields = 'a =- A\nb =- [~a~]<xdo-raw>[~a~]</xdo-raw>[~a~]\nc =- <if> [~a~]\n';
  expect(await contentOf(withTemplate(fields, '[~b~] [!b!] [!c!]'))).toBe(
    'A[~a~]A A&lt;xdo-raw&gt;[~a~]&lt;/xdo-raw&gt;A &lt;if&gt; A',
  );
});
