import { renderSite } from 'web-xdo/testing';
import { contentOf, errorOf, withHooks } from '../../../test/support/pages.js';
import { scratch, xdo } from '../../../test/support/scratch.js';
import { withFrontMatter } from '../src/index.ts';

test.each([
  '---\na: <A>\n---\n',
  '\n---yaml \r\n\r\na: <A>\r\n...\r\n',
  '+++\r\na = "<A>"\r\n+++\r\n',
  '---toml\na = """<A>"""\n---\n',
  '---json\n{ "a": "<A>" }\n---\n',
])('%j sets a field, as text, and the rest stays as written', async (head) => {
  expect(await contentOf({ 'a.xdo': `${head}\r\n[~a~]\r\n` })).toBe('\r\n&lt;A&gt;\r\n');
  expect(await contentOf({ 'a.md': `${head}[~a~]` })).toBe('<p>&lt;A&gt;</p>\n');
});

test("TOML's dates and numbers print as they are written", async () => {
  const toml = `d = 2026-03-04 09:30:00+01:00 # 1
"1.0" = 1.10
2 = [ 1_000, [0x10], { 3 = 07:00:00, s = "1.0 ]" },
  12345678901234567890, true ]
[2026]
n = -3
[[t.4]]
e = 1e3`;
  const page = `+++\n${toml}\n+++\n[!d!]|[!1.0!]|<show-property name="2" json>|[!2026.n!]|[!t.4.0.e!]`;
  expect(await contentOf(page)).toBe(
    '2026-03-04 09:30:00+01:00|1.10|["1_000",["0x10"],{"3":"07:00:00","s":"1.0 ]"},"12345678901234567890",true]|-3|1e3',
  );
});

test.each([
  '---\n\n# Title\n\n---\nx',
  '---\n\nSome [text\n\n---\n',
  '---\n<p>x',
  '---and so on\n---\n',
  '+++\n\nx\n+++',
])('%j is content', async (text) => expect(await contentOf(text)).toBe(text));

test.each([
  ['---\n\na: [\n---\n', 4],
  ['\n+++\na = 1\nb = =\n+++', 4],
  ['+++\na\u00a0= 1\n+++', 2],
  ['+++\na = 1\n', 1],
  ['---json\n{\n"a": 1,\n}\n---', 4],
  ['---\n- a\n---', 2],
  ['---js\nx\n---', 1],
])('%j is an error on its line', async (text, line) => {
  expect(await errorOf(text)).toMatchObject({ code: 'bad-data', file: 'index.xdo', line });
});

test('lines in errors count it', async () => {
  expect(await errorOf('+++\na = 1\n+++\n\n <include src="no">')).toMatchObject({ line: 5, column: 2 });
  expect(await errorOf('+++\na = 1\nwrapper = "no"\n+++\n')).toMatchObject({ code: 'missing-file', line: 3 });
});

test('a wrapper is named in it, by a page or by another wrapper, and takes sections', async () => {
  const files = {
    'a.xdo':
      '---\nwrapper: _w.xdo\nn: page\n---\n<wrapper-section name="s">S</wrapper-section><include src="_i.xdo"><include src="_i.yaml">',
    '_w.xdo': '---\nwrapper: _outer.xdo\n---\n(<wrapper-content name="s"/>|<wrapper-content/>)',
    '_outer.xdo': '[!n!]:<wrapper-content>',
    '_i.xdo': '---\nn: own\nwrapper: _outer.xdo\n---\n[!n!]',
    '_i.yaml': '---\nb: 1\n---\n',
  };
  expect(await renderSite(files)).toMatchObject({ content: 'page:(S|own---\nb: 1\n---\n)', diagnostics: [] });
  expect(await contentOf('---\nwrapper: false\n---\nx')).toBe('x');
});

test("a pack's page type gets the whole file, unless it asks for front matter", async () => {
  const type = { translate: (text) => ({ source: text.toUpperCase() }) };
  const files = { 'a.loud': '---\nwrapper: _w.xdo\n---\nx', '_w.xdo': '(<wrapper-content>)' };
  const as = (chosen) =>
    withHooks((hooks) => hooks.resolvePage.tap('m', (path) => (path.endsWith('.loud') ? chosen : undefined)));
  expect(await contentOf(files, as(type))).toBe('---\nWRAPPER: _W.XDO\n---\nX');
  expect(await contentOf(files, as(withFrontMatter(type)))).toBe('(X)');
});

test.each(['build', 'check'])('%s warns of copies that look like pages', async (command) => {
  const files = {
    'a.html': '\ufeff---\r\nt: 1\r\n---\r\n',
    'b.markdown': '',
    'meant.markdown': '',
    'c.html': '---\n<p>',
    'd.yaml': '---\n---\n',
  };
  const { stderr } = await xdo(scratch(files, { public: ['meant.markdown'] }), [command]);
  expect(stderr.match(/^\S+(?=: warning.*copied-page)/gm)).toEqual(['a.html:1', 'b.markdown']);
});
