import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { createEngine } from 'web-xdo';
import { contentOf, errorOf } from '../../../test/support/pages.js';

const FRONT = '---\na_b_c: <v>\nn: a_b_c\nu: /x y\n---\n';
const withOptions = (options) => ({ plugins: [['web-xdo/plugins/markdown', options]] });

const AS_RELEASED = [
  ['~~a~~ [~a_b_c~][![~n~]!]', '<p><s>a</s> &lt;v&gt;&lt;v&gt;</p>\n'],
  [
    '[x](<xdo-root>/y) [z]([!u!]) ![i](<xdo-root>/i.png)',
    '<p><a href="/r/y">x</a> <a href="/x y">z</a> <img src="/r/i.png" alt="i"></p>\n',
  ],
  ['`[~n~] <xdo-root>` \\[~n~] &#91;!n!]', '<p><code>&#91;~n~] &lt;xdo-root&gt;</code> &#91;~n~] &#91;!n!]</p>\n'],
  [
    '```js\n[!n!]\n```\n\n    <if>',
    '<pre><code class="language-js">&#91;!n!]\n</code></pre>\n<pre><code>&lt;if&gt;\n</code></pre>\n',
  ],
  ['# Ä `b`!\n# Ä b\n', '<h1 id="ä-b">Ä <code>b</code>!</h1>\n<h1 id="ä-b-1">Ä b</h1>\n'],
  [
    'a <xdo-raw>*[~n~]*</xdo-raw> `<xdo-raw>`\n\n<xdo-raw>\n"\n\n*b*\n</xdo-raw>',
    '<p>a *[~n~]* <code>&lt;xdo-raw&gt;</code></p>\n\n"\n\n*b*\n',
  ],
  ['a|b\n-|-', '<table>\n<thead>\n<tr>\n<th>a</th>\n<th>b</th>\n</tr>\n</thead>\n</table>\n'],
  ['<if name="n">\n\n*a*\n\n</if>', '\n<p><em>a</em></p>\n'],
  ['<if name="no">\n\n- a\n- b\n</if>\n*c*', '\n<p><em>c</em></p>\n'],
  ['<if name="n">\n\n> a\n</if>', '\n<blockquote>\n<p>a</p>\n</blockquote>\n'],
  ['<if name="no">\n\na\n</if>', ''],
  ['a <if name="no">b\n</if>\nc', '<p>a \nc</p>\n'],
  ['<property name="x" value="1"> <property name="y" value="2">', ' '],
  ['<b></b>\n\n<a id="x"></a>', '<p><b></b></p>\n<p><a id="x"></a></p>\n'],
  ['# [!n!]\n# `[!n!]`', '<h1>a_b_c</h1>\n<h1 id="n"><code>&#91;!n!]</code></h1>\n'],
];

describe.each([
  ['Sätteri', {}],
  ['markdown-it', withOptions({ markdownIt: {} })],
])('on %s', (_engine, options) => {
  test.each(AS_RELEASED)('%j', async (body, wanted) =>
    expect(await contentOf({ 'a.md': FRONT + body }, { root: '/r/', ...options })).toBe(wanted),
  );
});

test('the site-wide wrapper yields to the front matter, and is not for included files', async () => {
  const others = { '_w.xdo': '([!title!]:<wrapper-content>)', '_i.md': '---\ntitle: I\n---\n[!title!]' };
  const render = (text) => contentOf({ 'd/a.md': text, ...others }, withOptions({ wrapper: '_w.xdo' }));
  expect(await render('T\n=\n<include src="/_i.md">')).toBe('(T:<h1 id="t">T</h1>\n<p>I</p>\n)');
  expect(await render('---\nwrapper: false\n---\nx')).toBe('<p>x</p>\n');
});

test('lists in front matter can be gone through', async () => {
  expect(await contentOf({ 'a.md': '---\nby: [{ n: A }, { n: <B> }]\n---\n<each name="by">[~item.n~]</each>' })).toBe(
    '<p>A&lt;B&gt;</p>\n',
  );
});

test("it takes the library's own plugins", async () => {
  const rule = (markdown, text) => (markdown.renderer.rules.hr = () => text);
  expect(await contentOf({ 'a.md': '***' }, withOptions({ plugins: [[rule, 'mine']] }))).toBe('mine');
});

test.each([
  ['---\na: 1\n b: 2\n---', 'bad-data', 3],
  ['---\na: 1\n', 'bad-data', 1],
  ['---\u00a0\na: 1\n---\n', 'bad-data', 1],
  ['---\na: 1\n--- \u00a0\ntext\n\n---\n', 'bad-data', 3],
  ['---\na: 1\nwrapper: none.xdo\n---\ntext', 'missing-file', 3],
  ['---\na: 1\n---\n`<include src="x">`\n\n- a\n- b\n  c <include src="x">', 'missing-file', 8],
])('%j fails on its line', async (text, code, line) => {
  expect(await errorOf({ 'a.md': text })).toMatchObject({ code, file: 'a.md', line });
});

test("a heading's marks are filled in the title, and an included file without a heading leaves the page's", async () => {
  const files = {
    'a.md': '---\nn: <N>\nwrapper: _w.xdo\n---\n# [!n!] & `[!n!]`',
    '_w.xdo': '[!title!]|<include src="_i.md">',
    '_i.md': '[!title!]',
  };
  expect(await contentOf(files)).toBe('&lt;N&gt; &amp; [!n!]|<p>&lt;N&gt; &amp; [!n!]</p>\n');
});

test('Markdown without tags or marks comes out as markdown-it makes it, where that is the engine', async () => {
  const pieces = [...'\n !$%&*+:=>@[\\]^_`{}~()"|é'.split(''), 'word', '[a](b)', '**', '1. ', '    '];
  const texts = fc
    .sample(fc.array(fc.constantFrom(...pieces), { maxLength: 25 }), { seed: 7, numRuns: 1500 })
    .map((all) => `.${all.join('')}`);
  const plain = texts.filter((text) => !/\[\\?[~!]|\n *=/.test(text));
  const engine = await createEngine(withOptions({ markdownIt: {} }), {
    files: Object.fromEntries(plain.map((text, index) => [`${index}.md`, text])),
  });
  const library = new MarkdownIt({ html: true });
  for (const [index, text] of plain.entries())
    expect((await engine.render(`${index}.md`)).content).toBe(library.render(text));
});
