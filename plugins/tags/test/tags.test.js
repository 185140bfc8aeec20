import { renderSite } from 'web-xdo/testing';
import { contentOf, errorOf, withTemplate } from '../../../test/support/pages.js';

describe('links', () => {
  const OTHERS = {
    'a.xdo': '',
    'b/index.md': '',
    '_c.xdo': '',
    'd.info': '!content-type =- application/json',
    'é f.XDO': '',
  };

  test.each([
    ['html', '<a href="a.xdo?x=1&amp;y#z">', '<a href="a.html?x=1&amp;y#z">'],
    ['html', '<form action=/a.xdo><iframe src="b/index.md#x">', '<form action=/a.html><iframe src="b/#x">'],
    ['html', '<link href="d.info"><area href="%C3%A9%20f.XDO">', '<link href="d.json"><area href="%C3%A9%20f.html">'],
    [
      'html',
      '<a href="none.xdo"><a href="_c.xdo"><img src="a.xdo">',
      '<a href="none.xdo"><a href="_c.xdo"><img src="a.xdo">',
    ],
    ['html', '<property name="p" value="a.xdo"><a href="[~p~]">', '<a href="a.html">'],
    ['clean', '<a href="<xdo-root>/a.xdo"><a href="d.info">', '<a href="/a"><a href="d.json">'],
    ['source', '<a href="b/index.md">', '<a href="b/index.md">'],
  ])('%s: %s', async (linkStyle, page, wanted) => {
    expect(await contentOf({ 'index.xdo': page, ...OTHERS }, { linkStyle })).toBe(wanted);
  });

  test('the end tag follows whichever link was rendered', async () => {
    const page = '<if name="x"><a href="/y"><else><a href="/"></if>1</a><a href="/">2<a href="/y">3</a>';
    expect(await contentOf(page)).toBe(
      '<span class="current-page">1</span><span class="current-page">2<a href="/y">3</a>',
    );
  });

  test('a path outside the root is not the current page', async () => {
    expect(await contentOf('<a href="/"></a><a href="/s"></a><a href="">', { root: '/s/' })).toBe(
      '<a href="/"></a><span class="current-page"></span><a href="">',
    );
  });
});

test('xdo-root merges with the slashes of a mark, and may have spaces in an attribute', async () => {
  expect(await contentOf('<property name="p" value="/x"><xdo-root>[~p~] <i a="< xdo-root />[~p~]">')).toBe(
    '/x <i a="/x">',
  );
  expect(await errorOf('<img src=<xdo-root>/x>')).toMatchObject({ code: 'bad-attribute', line: 1 });
});

test('breadcrumbs follow currentPage, and escape a title that is text', async () => {
  expect(
    await contentOf({ 'a.md': '# A & B\n\n<path separator="›">', 'index.xdo': '' }, { currentPage: 'aria' }),
  ).toContain(
    '<span class="path"><a href="/">/index.xdo</a>›<a href="/a.html" aria-current="page">A &amp; B</a></span>',
  );
});

test("an ancestor's title is filled from its own fields", async () => {
  expect(
    await contentOf({ 'a.xdo': '<property name="n" value="mine"><parent/>', 'index.info': 'title =- [~n~]\nn =- its' }),
  ).toBe('<a href="./">its</a>');
});

test('show-property prints JSON and raw text', async () => {
  const files = withTemplate(
    'a =- 1\na =- 2',
    '<show-property name="a" json> <show-property name="d" json> <show-property name="no" json> <show-property name="d.0" raw>',
    {
      '_data/d.json': '["<b>", 1, {"x": null}]',
    },
  );
  expect(await contentOf(files)).toBe('"12" ["\\u003cb\\u003e",1,{"x":null}] null <b>');
});

test('parameters match in any case, and keep their kinds', async () => {
  const files = {
    'index.xdo': '<include src="_x.xdo" myText="<i>[~d~]">',
    '_x.xdo': '[~param.myText~]',
    '_data/d.json': '"<b>"',
  };
  expect(await contentOf(files)).toBe('<i>&lt;b&gt;');
});

test('sections can be forwarded, and one in the wrong place is an error', async () => {
  const files = {
    'index.xdo': '<wrapper src="_a.xdo"> <wrapper-section name="s">S</wrapper-section> </wrapper>',
    '_a.xdo':
      '<wrapper src="_b.xdo"><wrapper-section name="t"><wrapper-content name="s"></wrapper-section><wrapper-content>none</wrapper-content>',
    '_b.xdo': '<wrapper-content name="t">|<wrapper-content>',
  };
  expect(await contentOf(files)).toBe('S|none');
  expect(await errorOf('<wrapper-section name="s"></wrapper-section>')).toMatchObject({ code: 'misplaced-tag' });
});

test('a misspelt attribute is named', async () => {
  expect((await errorOf('<include scr="x">')).message).toContain('Is "scr" a misspelling');
  const { diagnostics } = await renderSite({
    'index.xdo': '<property name="a" vaule="1"><include src="_x.xdo" optinal options="">',
    '_x.xdo': '',
  });
  expect(diagnostics.map(({ message }) => message)).toEqual([
    '<property> has no attribute "vaule". Did you mean "value"?',
    '<include> has no attribute "optinal". Did you mean "optional"?',
  ]);
});

test('xdo-root merges in values that are passed on, and across a mark that is empty', async () => {
  const page = '<property name="p" value="/x"><property name="u" value="<xdo-root>[~p~]">[~u~] <xdo-root>[~none~]/y';
  expect(await contentOf(page)).toBe('/x /y');
});

test.each([
  ['<a href="/"class="n">x</a>', '<span class="n current-page">x</span>'],
  ['<if not name="x"><a href="/"><else><a href="#"></if>t</a>', '<span class="current-page">t</span>'],
  ['<if name="x"><a href="/"><else><a href="#"></if>t</a>', '<a href="#">t</a>'],
  ['<a href="/">1<a href="#">2</a>', '<span class="current-page">1<a href="#">2</a>'],
  ['<include src="[~none~]" optional>', ''],
])('%s', async (page, wanted) => expect(await contentOf(page)).toBe(wanted));

test("a mark can give a section's name", async () => {
  const page = '<property name="n" value="a"><wrapper src="_w.xdo"><wrapper-section name="[~n~]">A</wrapper-section>';
  expect(await contentOf({ 'index.xdo': page, '_w.xdo': '<wrapper-content name="a">' })).toBe('A');
});

test('JSON is held to the limits as it is made', async () => {
  const levels = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(10)}]`);
  const files = { 'index.xdo': '<show-property name="d" json>', '_data/d.yaml': ['a0: &a0 x', ...levels].join('\n') };
  expect(await errorOf(files, { limits: { expansions: 1000 } })).toMatchObject({ code: 'limit' });
});
