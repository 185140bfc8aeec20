import fc from 'fast-check';
import { html } from 'web-xdo';
import { renderSite } from 'web-xdo/testing';
import { contentOf, errorOf, withTemplate } from '../../../test/support/pages.js';

const withFilters = (filters, more) => ({ plugins: [{ name: 'mine', filters }], ...more });
const DATA = { '_data/d.json': '[{"n":"b","p":1},{"n":"a","p":1},{"n":"c","p":2}]' };

test.each([
  ["<title>[!'a' | upper!]</title><style>[! 1 !]</style>", '<title>A</title><style>[! 1 !]</style>'],
  ['<script>[! \'[~x~]\' !]<include src="_i.xdo"></script>', "<script>[! 'X' !][!1 + 1!]</script>"],
  ['[~x ? \'<a href="/">\' : \'<if>\'~]<include src="_i.xdo">', '<a href="/">2'],
  ['[!1 <x!]<include src="_i.xdo">', 'true2'],
  ['[~t-[~x | lower~]~]', 'T'],
  ['<xdo-raw>[!1 + 1!]</xdo-raw>', '[!1 + 1!]'],
  ['<if test="1 &lt; 2" not>a<else test="0">b<else test="x">c<else>d</if>', 'c'],
  ['<each of="[1, 2]"><each of="[1]">[!loop.count!]</each>[!loop.number!]<else>none</each>', '1112'],
  ['<each name="d" sort="p,-n">[!loop.number!][!item.n!]</each><if name="loop">!</if>', '1b2a3c'],
  ['<show-property of="d | map(\'n\')" json><show-property of="\'<\' | trim" raw>', '["b","a","c"]<'],
  ['<property name="n" of="2"><property name="m" value="[!n * 2!]">[!m!]', '4'],
  ['<property name="x" value="[!x | lower!]!">[!x!]', 'x!'],
  ['<property name="l" of="d"><property name="l" of="none">[!l | count!]', '0'],
  ['<property name="a" value="A">[!page.a!] [!page.slug!] [!page["path"]!][!page!]', 'A rye /2026-03-04-rye.xdo'],
  ['<property name="page" value="7">[!page + 1!][!page.url!]', '8'],
  ['<include src="_p.xdo" r="[!d[0]!]" l="[![\'<\', 2]!]">', 'b 2 &lt;'],
])('%s', async (text, expected) => {
  const files = {
    '2026-03-04-rye.xdo': text,
    '_i.xdo': '[!1 + 1!]',
    '_p.xdo': '[!param.r.n!] [!param.l | count!] [~param.l[0]~]',
    ...DATA,
  };
  expect(await renderSite(files, { fields: { x: 'X', 't-x': 'T' } })).toMatchObject({
    content: expected,
    diagnostics: [],
  });
});

test("a site's own `loop` is not hidden in an <each name>", async () => {
  expect(
    await contentOf(
      { 'a.xdo': '<each name="d" limit="1">[!loop.count!]</each>', ...DATA },
      { fields: { loop: { count: 9 } } },
    ),
  ).toBe('9');
});

test('Markdown leaves an expression whole, and shows one in code or after a backslash', async () => {
  expect(
    await contentOf({ 'a.md': '[!2 * 3 * "4"!] `[!1 | x!]` \\[!1 + 1!] [a]([!t | slug!]/)' }, { fields: { t: 'a b' } }),
  ).toBe('<p>24 <code>&#91;!1 | x!]</code> &#91;!1 + 1!] <a href="a-b/">a</a></p>\n');
});

test.each([
  ['a.xdo', '<if name="no">\n<if test="a &lt; &lt;">x</if></if>', 'bad-expression', 2, 18],
  ['a.xdo', '<if test="1">\n<else test="a = 1"></if>', 'bad-expression', 2, 15],
  ['a.xdo', '\n<each of="[!a!]"></each>', 'bad-expression', 2, 12],
  ['a.xdo', '\n<a href="[!a | default("x")!]">', 'bad-expression', 2, 10],
  ['a.xdo', '\n[!0 and a | uper!]', 'unknown-filter', 2, 13],
  ['a.xdo', '\n<a href="[![[1]]!]">', 'not-printable', 2, 1],
  ['a.md', '---\na: 1\n---\n\n*b* [!a / 0!]', 'bad-expression', 5, 9],
  ['a.info', '!include.template =- t.htmt\nb =- x [~1 | fail~]', 'plugin-failed', 2, 14],
  ['a.xdo', '\n[!1 | reject!]', 'plugin-failed', 2, 7],
  ['a.xdo', '\n[!1 | date!]', 'bad-plugin', 2, 7],
])('an error has its column: %s %j', async (file, text, code, line, column) => {
  const filters = {
    fail: { call: () => null.x },
    reject: { call: () => Promise.reject(new Error('no')) },
    date: { call: () => [new Date()] },
  };
  expect(await errorOf({ [file]: text, 't.htmt': '[!b!]' }, withFilters(filters))).toMatchObject({
    code,
    file,
    line,
    column,
  });
});

test('without strict, a mark with an unknown filter is a warning and stays text', async () => {
  const { content, diagnostics } = await renderSite('[!a | b!] [~a | b~]', { strict: false });
  expect([content, diagnostics.map(({ code }) => code)]).toEqual([
    '[!a | b!] [~a | b~]',
    ['unknown-filter', 'unknown-filter'],
  ]);
});

test('a filter gets plain data, and what it passes on keeps its kind', async () => {
  const filters = {
    types: { call: (input, args) => JSON.stringify([input, ...args]) },
    pick: { call: (list) => list.slice(1) },
    bold: { call: (text) => html`<b>${text}</b>` },
  };
  const files = {
    'a.xdo': "<show-property of=\"['&amp;'] | types(1, true, none)\" raw>[~([0, ['<i>']] | pick)[0]~][~'<' | bold~]",
  };
  expect(await contentOf(files, withFilters(filters))).toBe('[["&"],1,true,null]<i><b>&lt;</b>');
});

test('a filter that waits works everywhere, and is called once', async () => {
  let calls = 0;
  const slow = { call: async (input) => `${input}${++calls}` };
  const files = withTemplate(
    "b =- [~'b' | slow~]",
    '[!\'a\' | slow | slow!] [!b!] [!b | upper!] <if test="b != 1"><show-property name="b" json></if>',
  );
  expect(await contentOf(files, withFilters({ slow }))).toBe('a12 b3 B4 "b6"');
});

test('a tap of resolveFilter can answer any name', async () => {
  const apply = ({ hooks }) =>
    hooks.resolveFilter.tap('mine', (name) => name.startsWith('is-') && { call: () => name });
  expect(await contentOf('[!1 | is-x!]', { plugins: [{ name: 'mine', apply }] })).toBe('is-x');
});

test('two plugins cannot define one filter', async () => {
  const plugins = ['a', 'b'].map((name) => ({ name, filters: { f: { call: () => '' } } }));
  await expect(renderSite('', { plugins })).rejects.toThrow('both define the filter "f"');
});

describe('request text', () => {
  const filters = {
    twice: { call: (input) => `${JSON.stringify(input)}${JSON.stringify(input)}` },
    unsafe: { call: async (input) => html.raw(JSON.stringify(input ?? null)) },
    keyed: { call: (input) => ({ [JSON.stringify(input)]: true }) },
    nested: { call: (input) => [{ k: [JSON.stringify(input ?? null)] }] },
    kinds: { keepsKinds: true, call: (input) => () => String(input) },
    sneak: { call: (_input, _args, context) => context.lookup('G_q') },
  };
  const STEPS = [
    ...Object.keys(filters),
    ...'upper lower trim capitalize slug plain encode markdown reverse unique sort first last keys values join'.split(
      ' ',
    ),
    ...[
      "split('-')",
      'truncate(99)',
      "replace('a', G_q)",
      'default(G_q)',
      'join(G_q)',
      'first(1)',
      "map('k')",
      "group('')",
      "map('slug')",
      "map('key')",
      "where('', G_q)",
    ],
  ];
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('G_q', 'G_q', "'a'", 'f', 'page.G_q', "page['G_q']"),
      fc.tuple(tie('expression'), fc.constantFrom(...STEPS)).map(([input, step]) => `${input} | ${step}`),
      fc.tuple(tie('expression'), fc.constantFrom(...STEPS)).map(([input, step]) => `[${input}] | ${step}`),
      fc
        .tuple(tie('expression'), fc.constantFrom('or', 'and', "? 'b' :"), tie('expression'))
        .map((parts) => `(${parts.join(' ')})`),
    ),
  }));
  const render = (template) =>
    renderSite(
      withTemplate('!include.parameters =- G\nf =- x[~G_q~]', template),
      withFilters(filters, { request: { query: { q: '<z9z>', n: '4' } } }),
    );

  test('keeps its kind through every operator and filter', async () => {
    let refused = 0;
    const property = fc.asyncProperty(expression, async (text) => {
      expect((await render(`[~${text}~]`)).content ?? '').not.toMatch(/<z9z/i);
      for (const template of [`<p onclick="[!${text}!]">`, `<style><show-property of="${text}" raw></style>`]) {
        const { content = '', error } = await render(template);
        refused += Number(error?.code === 'request-text');
        expect(content).not.toMatch(/z9z/i);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
    expect(refused).toBeGreaterThan(100);
  });

  test.each([
    '<p onclick="[!G_n * 2!]">',
    '<p onclick="[!G_q | words!]">',
    '[!page[G_q]!]',
    '[!pages(G_q) | count!]',
    '[![1] | map(G_q)!]',
    '<property name="p" of="G_q | trim"><include src="[!p!]">',
  ])('is refused in %s', async (template) => {
    expect((await render(template)).error.code).toBe('request-text');
  });
});
