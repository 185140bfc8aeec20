import { renderSite } from 'web-xdo/testing';
import { scratch, xdo } from '../../../test/support/scratch.js';

const PARTS = { '_w.xdo': '<main><wrapper-content></main>', '_tags/x-link.xdo': '<a href="/x"><wrapper-content></a>' };
const render = (text, options, files) => renderSite({ 'a.md': text, ...PARTS, ...files }, options);
const htmlOf = async (...parameters) => (await render(...parameters)).content;
const LINK = '<a href="https://e.org">https://e.org</a>';

test.each([
  ['<!-- <a href="x"> -->\n\nSee https://e.org', LINK],
  ['An <a href="x"/> and https://e.org', LINK],
  ['<a name="x">https://e.org</a>', LINK],
  [`<div><a href="x">${LINK}</a></div>`, LINK],
  ['<a href="x">\n\nOne\n\nhttps://e.org\n\n</a>', '<p>https://e.org</p>'],
  ['In <x-link>https://e.org</x-link>', '<a href="/x">https://e.org</a>'],
  ['In <if name="title" not>https://e.org</if>', LINK],
  ['A <code>https://e.org</code>', '<code>https://e.org</code>'],
  ['A <textarea>https://e.org </textarea>', '<textarea>https://e.org </textarea>'],
  ['A <script>go( https://e.org )</script>', 'go( https://e.org )'],
  ['---\nv: 1\n---\nhttps://e.org/[!v!]/é', '<p>https://e.org/1/é</p>'],
  ['---\nv: 1\n---\nAt https://e.org/<show-property name="v">/x', '<p>At https://e.org/1/x</p>'],
  ['> \\[!NOTE]\n> a', '<blockquote>\n<p>[!NOTE]'],
  ['# A {#_g_}', '<h1 id="_g_">A</h1>'],
  ['```\na {#_g_}\n```', 'a {#_g_}\n'],
  ['+++\rv = 1\rw = 2\r+++\r[!w!]', '<p>2</p>'],
  ['<h1>a < b > c</h1>\n\n([!title!])', '(a &lt; b &gt; c)'],
])('%j gives %j', async (text, part) => {
  expect(await htmlOf(text)).toContain(part);
});

test("smart punctuation leaves a heading's own id", async () => {
  expect(
    await htmlOf('# A -- B {#a--b}', { plugins: [['web-xdo/plugins/markdown', { smartPunctuation: true }]] }),
  ).toBe('<h1 id="a--b">A – B</h1>\n');
});

test('footnotes stay inside a wrapper that stands around the file', async () => {
  expect(await htmlOf('<wrapper src="_w.xdo">\n\nA[^1]\n\n[^1]: B\n\n</wrapper>\n')).toMatch(
    /<\/section>\s*<\/main>\s*$/,
  );
});

test.each(['> [^1]: B', '`[^1]`\n\n[^1]: B'])('%j has a footnote that is not shown', async (text) => {
  expect((await render(text)).diagnostics).toMatchObject([{ code: 'unshown-content' }]);
});

test("a layout's heading keeps its id, wherever it stands", async () => {
  const heading = '<h2 id="comments">Comments</h2>\n';
  const page = '---\nwrapper: _l.xdo\n---\n## Comments\n\nMine';
  const own = '<h2 id="comments-1">Comments</h2>\n<p>Mine</p>\n';
  expect(await htmlOf(page, {}, { '_l.xdo': `<wrapper-content>${heading}` })).toBe(own + heading);
  expect(await htmlOf(page, {}, { '_l.xdo': `${heading}<wrapper-content>` })).toBe(heading + own);
});

test('a broken link is told at its line, however it is written', async () => {
  const links = ['<xdo-root>no1', '[!v!]/no2', '<no 3>', 'no\\_4', 'no(5)', 'no(6)'];
  const cwd = scratch({ 'a.md': `---\nv: x\n---\n${links.map((link) => `It is a [link](${link}).`).join('\n\n')}` });
  const { diagnostics } = JSON.parse((await xdo(cwd, ['check', '--format', 'json'])).stdout);
  expect(diagnostics.map(({ line }) => line)).toEqual([4, 6, 8, 10, 12, 14]);
});
