import { createEngine } from 'web-xdo';
import { renderSite } from 'web-xdo/testing';

const TAGS = {
  '_tags/my-box.xdo': '\n<!-- box --><div><wrapper-content/></div>',
  '_tags/my-key.xdo': '<kbd><wrapper-content/></kbd>',
};

describe.each([
  ['Sätteri', {}],
  ['markdown-it', { markdownIt: {} }],
])('on %s', (_engine, options) => {
  const plugins = [['web-xdo/plugins/markdown', options]];
  const render = (files, more = []) =>
    renderSite(
      { ...(typeof files === 'string' ? { 'a.md': files } : files), ...TAGS },
      { fields: { u: 'U' }, plugins: [...plugins, ...more] },
    );
  const idsOf = async (files) => (await render(files)).content.match(/(?<= id=")[^"]*/g);

  test.each([
    ['# A {#own}\n# Own\n# B {b}\n# C \\{#c}\n# [!u!] {#mark}', ['own', 'own-1', 'b-b', 'c-c', 'mark']],
    ['# A ![alt](b) <i title=">">c</i> &amp; d\n<h2>Raw</h2>', ['a--c--d']],
    ['<property name="u" value="1">\n\n# A\n# A\n# A-1', ['a', 'a-1', 'a-1-1']],
  ])('%j has the ids %j', async (text, ids) => expect(await idsOf(text)).toEqual(ids));

  test('ids are unique in the finished page', async () => {
    const files = {
      'a.md':
        '---\nwrapper: _w.xdo\nn: [1, 2]\n---\n# Search\n\n<each name="n">\n\n# Item\n\n</each>\n\n<include src="_b.md">\n\n# B',
      '_b.md': '# B\n[link](#b)',
      '_w.xdo': '<wrapper-content><form id="search">',
    };
    expect(await idsOf(files)).toEqual(['search-1', 'item', 'item-1', 'b-1', 'b', 'search']);
    expect((await render(files)).content).toContain('href="#b-1"');
  });

  test.each([
    ['> # Quoted\n\n<!-- <h1>No</h1> -->\n\n<H2 class=a>A &amp; <b>B</b></H2>\n\n# C', 'A &amp; B'],
    ['# ![logo](a)\n\nName\n====', 'Name'],
    ['```\n# No\n```\n# `<b>` *[!u!]* {#id}', '&lt;b&gt; U'],
    ['# [Linked][r]\n\n[r]: x', 'Linked'],
    ['#\n# A #', 'A'],
  ])('%j has the title %s, in a list too', async (text, title) => {
    const own = await render({ 'a.md': `---\nwrapper: _w.xdo\n---\n${text}`, '_w.xdo': '[!title!]' });
    const listed = await render({ 'index.xdo': '<each pages="/">[!item.title!]</each>', 'a.md': text });
    expect([own.content, listed.content]).toEqual([title, title]);
  });

  test.each([
    ['<my-box>*a*</my-box> <my-key>b</my-key>', '\n<!-- box --><div><em>a</em></div> <kbd>b</kbd>\n'],
    ['<my-key>b</my-key> <my-box>a</my-box>', '<p><kbd>b</kbd> \n<!-- box --><div>a</div></p>\n'],
    ['<my-box>a</my-box> text', '<p>\n<!-- box --><div>a</div> text</p>\n'],
    ['<p><my-box>a</my-box></p>', '<p>\n<!-- box --><div>a</div></p>'],
    [
      '```\n</if>\n<my-box></my-box>\n<p><xdo-raw>\n```\n<xdo-raw>*a*</xdo-raw>',
      '<pre><code>&lt;/if&gt;\n&lt;my-box&gt;&lt;/my-box&gt;\n&lt;p&gt;&lt;xdo-raw&gt;\n</code></pre>\n*a*',
    ],
    ['> <xdo-raw>\n> *a*\n> </xdo-raw>', '<blockquote>\n\n*a*\n\n</blockquote>\n'],
    ['<xdo-raw>*a*</xdo-raw> *b*', '<p>*a* <em>b</em></p>\n'],
    ['a <code>[!u!]</code> ![c](b "\\[!u!]")', '<p>a <code>U</code> <img src="b" alt="c" title="&#91;!u!]"></p>\n'],
    ['<script>a[!b]; "C:\\[!u!]"</script>', '<script>a[!b]; "C:\\U"</script>'],
  ])('%j', async (text, wanted) => {
    const squeezed = (html) => html.replace(/\n*(<\/?blockquote>)\n*/g, '$1');
    expect(squeezed((await render(text)).content)).toBe(squeezed(wanted));
  });

  test('fences go to <code-block>, with their lines, and indented code does not', async () => {
    const text = '```\n<a>\n```\n\n    b\n\n- ```no1,x\n  c\n  ```\n\n~~~no1\n~~~';
    const { content, diagnostics } = await render(text, ['web-xdo/plugins/highlight']);
    expect(content.match(/<pre[^> ]*(?: class="shiki)?/g)).toEqual([
      '<pre class="shiki',
      '<pre',
      '<pre class="shiki',
      '<pre class="shiki',
    ]);
    expect(diagnostics.map(({ line }) => line)).toEqual([7, 11]);
  });

  test.each([
    ['quotes', `a\n${'>'.repeat(101)} a`, 2],
    ['lists on one line', `${'1. - '.repeat(60)}a`, 1],
    ['lists by indent', Array.from({ length: 120 }, (_, n) => `${'  '.repeat(n)}- a`).join('\n'), 101],
    ['a table of missing cells', `\n${'a|'.repeat(900)}\n${'-|'.repeat(900)}\n${'a\n'.repeat(900)}`, 3],
  ])('too much of %s is refused', async (_name, text, line) => {
    expect((await render(text)).error).toMatchObject({ code: 'limit', file: 'a.md', line });
  });

  test('what is deep but within the limit, or only looks deep, is whole', async () => {
    const text = `${'- '.repeat(99)}one\n\n${'- '.repeat(200)}\n\n\`\`\`\n${'>'.repeat(200)} two\n\`\`\``;
    expect((await render(text)).content).toMatch(/one[^]*<hr>[^]*two/);
  });
});

test('footnotes of an included file keep their links both ways', async () => {
  const note = 'a[^1]\n\n[^1]: Note\n\n';
  const { content } = await renderSite({ 'a.md': `${note}<include src="_b.md">`, '_b.md': note });
  const [ids, links] = [/(?<= id=")[^"]*/g, /(?<=href="#|describedby=")[^"]*/g].map((pattern) =>
    content.match(pattern).sort(),
  );
  expect([new Set(ids).size, links]).toEqual([6, ids]);
});

test('a listed page is converted once', async () => {
  const converted = [];
  const count = (markdown) => markdown.core.ruler.push('count', ({ src }) => converted.push(src[0]));
  const files = {
    'index.xdo': '<each pages="/">[!item.title!] [!item.n!]|</each>',
    'a.md': '---\ntitle: A\n---\na <b>1 < 2</b>',
    'b.md': 'b\n\n# B',
    'c.md': '---\ntitle: C\n---\nc <property name="n" value="1">',
  };
  const engine = await createEngine({ plugins: [['web-xdo/plugins/markdown', { plugins: [count] }]] }, { files });
  expect((await engine.render('index.xdo')).content).toBe('A |B |C 1|');
  for (const name of ['a.md', 'b.md', 'c.md']) await engine.render(name);
  expect(converted).toEqual(['b', 'c', 'a']);
});
