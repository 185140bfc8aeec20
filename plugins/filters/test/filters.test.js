import { buildSite, renderSite } from 'web-xdo/testing';
import { contentOf, errorOf } from '../../../test/support/pages.js';

const SHOP = [
  { name: 'Rye', price: 3, tags: ['Bread', 'dark'], date: '2025-11-23', by: { name: 'Ada' } },
  { name: 'Tea', price: 1.1, tags: ['drink'], sold: true, date: '2026-03-04' },
  { name: 'Bun & <b>', price: 3, tags: 'bread', date: '2026-01-15', sold: 'FALSE' },
];
const site = (text) => ({ 'index.xdo': text, '_data/shop.json': JSON.stringify(SHOP) });
const OPTIONS = { siteUrl: 'https://example.org/sub/' };

test.each([
  ["0 | default('x')", '0'],
  ["[] | default('<i>')", '<i>'],
  ["'¿éa b' | capitalize", '¿Éa b'],
  ["'a.b.c' | replace('.', '$&')", 'a$&amp;b$&amp;c'],
  ["'a,b' | split(',') | reverse | join('<br>')", 'b<br>a'],
  ["'' | split(',') | count", '0'],
  ["['abc' | startsWith('ab'), 'abc' | endsWith('b')] | join", 'true, false'],
  ["' Ünï ❤️ 日本語, C++ ' | slug", 'ünï-日本語-c'],
  ["'one two' | truncate(7)", 'one two'],
  ["'one two three' | truncate(7)", 'one two…'],
  ["'abcdef' | truncate(3)", 'abc…'],
  ["'👨‍👩‍👧🇩🇪éxy' | truncate(3)", '👨‍👩‍👧🇩🇪é…'],
  ["'xdo は静的サイトを作ります' | truncate(8)", 'xdo は静的サ…'],
  ["'<p>a &lt;b&gt;</p><!-- c --><script>d<e</script><p>f<i>g</i>' | plain", 'a &lt;b&gt; fg'],
  ['\'<a href="x y">It is</a> – 日本語です\' | words', '4'],
  ["['/a', '/sub/a', 'a b', '//x.org/'] | first | absolute", 'https://example.org/sub/a'],
  ["'/sub/a' | absolute", 'https://example.org/sub/a'],
  ["'a b' | absolute", 'https://example.org/sub/a%20b'],
  ["'*a* <if> [!b!]' | markdown | trim", '&lt;p&gt;&lt;em&gt;a&lt;/em&gt; &lt;if&gt; [!b!]&lt;/p&gt;'],
  ['[1.005 | round(2), -2.5 | round, -0.1 | round] | join', '1.01, -3, 0'],
  ['-0.001 | number(2)', '0.00'],
  ['1234567.891 | number', '1,234,567.891'],
  ["shop | map('price') | sum", '7.1'],
  ["shop | map('price') | unique | join", '3, 1.1'],
  ["shop | map('by.name') | join", 'Ada'],
  ['shop | last.name', 'Bun &amp; &lt;b&gt;'],
  ['shop | last(0) | count', '0'],
  ['shop | skip(1) | first.name', 'Tea'],
  ["shop | where('sold') | map('name') | join", 'Tea'],
  ["shop | without('sold') | count", '2'],
  ["shop | where('tags', ['drink', 'dark']) | map('name') | join", 'Rye, Tea'],
  ["shop | where('price', '3.0') | count", '0'],
  ["shop | where('name', none) | count", '0'],
  ["shop | group('date', 'MMM yyyy') | map('key') | join", 'Nov 2025, Jan 2026, Mar 2026'],
  ["shop | group('date', 'MMMM') | map('slug') | join", 'january, march, november'],
  ['(shop | after(shop[0])).name', 'Tea'],
  ["[1, 2] | before(1) or [1, 2] | after(7) or 'none'", 'none'],
  ['shop[0].by | keys | join', 'name'],
  ['shop[0].by | values | join', 'Ada'],
  ["['b10', 'b9', 2] | sort | join", '2, b9, b10'],
  ["['4 March 2026' > '2026-01-15', '$9' < '$10', '1.9.1' < '1.10.0', 'a' < 'B', 5 < 'a'] | unique | join", 'true'],
  ["'2026-03-04T23:30:00-08:00' | date('EEEE d LLL yy, h:mm a xxx')", 'Wednesday 4 Mar 26, 11:30 PM -08:00'],
  ["'2026-03-04 23:30 +0530' | date('iso')", '2026-03-04T23:30:00+05:30'],
  ["'4 March 2026' | date('iso')", '2026-03-04'],
  ["'2026-03-04' | date(\"d 'of' MM\")", '4 of 03'],
  ['none | date', ''],
])('%s', async (expression, expected) => {
  expect(await renderSite(site(`[~${expression}~]`), OPTIONS)).toMatchObject({ content: expected, diagnostics: [] });
});

test.each([
  ['ru', 'd MMMM', '4 марта'],
  ['ru', 'MMMM yyyy', 'март 2026'],
  ['en_GB', 'short', '04/03/2026'],
  ['ja', 'yyyy年MMMMd日', '2026年3月4日'],
])('a date in %s, as %s', async (lang, format, expected) => {
  expect(await contentOf(`[!'2026-03-04' | date('${format}')!]`, { fields: { lang } })).toBe(expected);
});

test.each([
  ["shop | first('x')", 'bad-argument', 'needs a whole number, but got "x"'],
  ['shop | upper', 'bad-argument', 'needs text, but got a list'],
  ['shop | join', 'bad-argument', "map('title')"],
  ['shop | sum', 'bad-argument', 'map()'],
  ['shop | sort(name)', 'bad-argument', 'Is it in quotes?'],
  ['shop | count(1)', 'bad-argument', 'too many arguments'],
  ["shop | replace('a')", 'bad-argument', 'value | replace(old, new)'],
  ["'ab' | date", 'bad-date', 'cannot be read as a date'],
  ["'ab' | date('YYYY')", 'bad-argument', 'Did you mean "yyyy"?'],
  ["'ab' | date('%Y')", 'bad-argument', 'Unicode pattern'],
  ["'ab' | date(long)", 'bad-argument', 'in quotes'],
  ["'ab' | absolute", 'bad-argument', 'siteUrl'],
  ["'ab' | pages", 'missing-file', 'ab'],
  ['shop | content', 'bad-argument', 'a page from pages()'],
])('%s is an error at the filter', async (expression, code, message) => {
  const error = await errorOf(site(`\n<p>[!${expression}!]`));
  expect(error).toMatchObject({
    code,
    file: 'index.xdo',
    line: 2,
    column: 13,
    message: expect.stringContaining(message),
  });
});

test('a key that is a slip away from one gets a warning, and another that no item has does not', async () => {
  const { diagnostics } = await renderSite(
    site("[!shop | where('tgas') | count!][!shop | without('draft') | sort('nmae') | count!]"),
  );
  expect(diagnostics.map(({ message }) => message)).toEqual([
    'No item has "tgas". Did you mean "tags"?',
    'No item has "nmae" to sort by.',
  ]);
});

describe('pages', () => {
  const post = (day, body, more = '') => `---\ntitle: P${day}\ndate: 2026-01-0${day}\n${more}---\n${body}\n`;
  const BLOG = {
    'blog/a.md': post(3, '![i](i.png)\n\n[First](b.md#x).\n\nSecond.', 'tags: [x]\n'),
    'blog/b.md': post(1, '<div>\n\nOne.\n\n<!-- more -->\n\nTwo.\n\n</div>'),
    'blog/c.md': post(2, 'Body.', 'tags: [x]\nsummary: A <summary>\n'),
  };

  test('an excerpt is whole markup, with links that work where it is shown', async () => {
    const files = { 'index.xdo': `<each of="pages('blog')">[~item | excerpt~]|</each>`, ...BLOG };
    expect(await contentOf(files, { fields: { description: 'The site' }, root: '/r/' })).toBe(
      '<p><a href="/r/blog/b.html#x">First</a>.</p>|<div>\n<p>One.</p></div>|A &lt;summary&gt;|',
    );
  });

  test('content that holds itself is an error', async () => {
    const error = await errorOf({ 'a.xdo': `<each of="pages('/')">[~item | content~]</each>` });
    expect(error).toMatchObject({ code: 'self-dependent', file: 'a.xdo', line: 1 });
  });

  test.each([
    "sort('-date') | first(2) | map('title') | join",
    "where('tags', 'x') | sort('date') | after(page).title",
    "sort('date') | reverse | before(page).url",
    "group('tags') | first.items | count",
    "without('path', page.path) | last.title",
  ])('pages() | %s gives what the list in a field gives', async (chain) => {
    const layout = `<property name="all" of="pages('/blog/')">[!all | ${chain}!]=[!pages('/blog/') | ${chain}!]`;
    const { files, diagnostics } = await buildSite(
      { ...BLOG, '_w.xdo': layout + '<if test="0"><wrapper-content></if>' },
      { fields: { wrapper: '/_w.xdo' } },
    );
    const pairs = Object.values(files).map((text) => text.split('='));
    expect(diagnostics).toEqual([]);
    expect(pairs.map(([slow]) => slow)).toEqual(pairs.map(([, quick]) => quick));
    expect(pairs.flat().join('')).not.toBe('');
  });
});
