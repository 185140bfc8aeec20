import { createEngine, html } from 'web-xdo';
import { contentOf, errorOf, withTags, withTemplate } from '../../../test/support/pages.js';

const FIELDS = '!include.parameters =- G\nsource =- [~G_q~]\njson =- <show-property name="G_q" json>\n';
const site = (template, fields = '') =>
  withTemplate(FIELDS + fields, template, { '_q.xdo': '[~G_q~]', '_p.xdo': '<b onclick="[~param.p~]">' });
const asked = (q) => ({ request: { query: { q } } });

test.each([
  '<script>[!G_q!]</script>',
  '<style>[~source~]</style>',
  '<script><include src="_q.xdo"></script>',
  '<script/>[~G_q~]</script>',
  '<script><show-property name="G_q" raw></script>',
  '<property name="p" value="&lt;script>[~G_q~]&lt;/script>">[~p~]',
  '<include src="_p.xdo" p="[~G_q~]">',
  '<script><!-- <script> </script> [~G_q~] --></script>',
  '<svg:script>[~G_q~]</svg:script>',
  '<![CDATA[ > <b onclick="[~G_q~]"> ]]>',
  '<b title="[~json~]">',
  '<b STYLE="[~G_q~]">',
  '<iframe srcdoc="[~G_q~]">',
  '<b title=[~G_q~]>',
  '<b [~G_q~]>',
  '<[~G_q~]>',
  '<b title="[~G_q~]',
  '<a href="javascript:go(\'[~G_q~]\')">',
  '<show-property name="[~G_q~]">',
  '<property name="x[~source~]" value="1">',
  '<each pages="[~G_q~]"></each>',
  '<wrapper src="_[~G_q~].xdo">',
])('it is refused in %s', async (template) => {
  expect(await errorOf(site(template), asked('q'))).toMatchObject({ code: 'request-text', line: expect.any(Number) });
});

test.each([
  ['<a href="[~G_q~]">', ' \tJava\nScript:go()', '<a href="">'],
  ['<a href="[~source~]">', 'data:text/html,x', '<a href="">'],
  ['<a href="java[~G_q~]">', 'script:go()', '<a href="">'],
  ['<a href="[~G_q~]:go()">', 'javascript', '<a href="">'],
  ["<form action='[~G_q~]'>", 'mailto:a@b', "<form action='mailto:a@b'>"],
  ['<a x:href="[~G_q~]">', 'javascript:go()', '<a x:href="">'],
  ['<!-- [~G_q~]> -->', '--', '<!-- -&#45;> -->'],
  ['<a href="/s?q=[~G_q~]">', 'javascript:"', '<a href="/s?q=javascript:&quot;">'],
  ['<title>[!source!]</title>', '</title>&amp;', '<title>&lt;/title&gt;&amp;amp;</title>'],
  ['[~G_q~]', '\ufdd1<b>\ufdd0', '\ufffd&lt;b&gt;\ufffd'],
  [
    '<script>x = <show-property name="source" json></script>',
    '</script>\u2028',
    '<script>x = "\\u003c/script\\u003e\\u2028"</script>',
  ],
])('%s with %j', async (template, q, wanted) => expect(await contentOf(site(template), asked(q))).toBe(wanted));

test('in JSON it is the inside of a string, and in JavaScript it is refused', async () => {
  expect(await contentOf(site('"[~G_q~]"', '!content-type =- application/json'), asked('"<\n'))).toBe('"\\"<\\n"');
  expect(await errorOf(site('[~G_q~]', '!content-type =- text/javascript'), asked('x'))).toMatchObject({
    code: 'request-text',
  });
});

test("a plugin's tags are held to the same rules", async () => {
  const options = {
    ...withTags({
      'x-link': { render: (tag) => html`<a href="${tag.value('to')}">` },
      'x-code': { content: true, render: async (_tag, context) => `<script>${await context.renderContent()}</script>` },
      'x-file': { render: (tag, context) => context.readFile(tag.attributes.src) },
    }),
    ...asked('javascript:go()'),
  };
  expect(await contentOf(site('<x-link to="[~G_q~]">'), options)).toBe('<a href="">');
  expect(await errorOf(site('<x-code>[~G_q~]</x-code>'), options)).toMatchObject({ code: 'request-text' });
  expect(await errorOf(site('<x-file src="[~G_q~]">'), options)).toMatchObject({ code: 'request-text' });
});

test('interleaved renders keep their own values', async () => {
  const pause = { render: (tag) => new Promise((resolve) => setTimeout(resolve, 20 - Number(tag.attributes.n), '')) };
  const files = site('<property name="p" value="[~G_q~]"><x-pause n="[~G_q~]">[~p~] [~source~]');
  const engine = await createEngine(withTags({ 'x-pause': pause }), { files });
  const numbers = Array.from({ length: 20 }, (_, index) => String(index));
  const results = await Promise.all(numbers.map((q) => engine.render('doc.info', asked(q))));
  expect(results.map(({ content }) => content)).toEqual(numbers.map((q) => `${q} ${q}`));
});
