import { renderSite } from 'web-xdo/testing';
import { withTags } from '../../../test/support/pages.js';

const SECTION = '<wrapper-section name="s">x</wrapper-section>';
const mine = { render: (_tag, context) => context.renderContent({ content: context.page.content }) };

async function warnings(page, wrapper, name = 'a.xdo') {
  const files = {
    [name]: page,
    '_w.xdo': wrapper,
    '_tags/my-w.xdo': wrapper,
    '_outer.xdo': '<wrapper-content name="o"><wrapper-content>',
  };
  const { diagnostics } = await renderSite(files, withTags({ mine }));
  return diagnostics.map(({ code, file, line }) => `${code} ${file}:${line}`);
}

test.each([
  ['\n<wrapper src="_w.xdo">text', '<main></main>', 'unshown-content a.xdo:2'],
  ['<wrapper src="_w.xdo">text', '<!-- <wrapper-content> --><wrapper-content name="s">', 'unshown-content a.xdo:1'],
  ['<my-w>text</my-w>', '', 'unshown-content a.xdo:1'],
  [`<my-w>${SECTION}</my-w>`, '<wrapper-content>', 'unshown-content a.xdo:1'],
  ['<my-w>text</my-v>', '<if name="no" not><wrapper-content></if>', 'missing-end-tag a.xdo:1'],
])('%j in %j is told', async (page, wrapper, wanted) => expect(await warnings(page, wrapper)).toEqual([wanted]));

test("a Markdown page's wrapper is held to the same", async () => {
  expect(await warnings('---\nwrapper: _w.xdo\n---\ntext', '<p>', 'a.md')).toEqual(['unshown-content a.md:2']);
});

test.each([
  ['<wrapper src="_w.xdo">\n<property name="a" value="1"> <!-- note -->', '[!a!]'],
  [`<my-w>${SECTION}</my-w>`, '<if name="no"><wrapper-content name="s"></if>'],
  [`<my-w>${SECTION}</my-w>`, '<if name="no"><wrapper-content name="[!any!]"></if>'],
  ['<my-w>text</my-w>', '<script><if name="no"><WRAPPER-CONTENT/></if></script>'],
  [
    `<my-w>${SECTION}text</my-w>`,
    '<wrapper src="/_outer.xdo"><wrapper-section name="o"><wrapper-content name="s"/></wrapper-section><wrapper-content/>',
  ],
  ['<my-w>text</my-w>', '<mine>'],
  ['<my-w><if name="a"><property name="b" value=">"></if></my-w>', ''],
  ['<my-w/>', '<wrapper-content>'],
  ['<my-w>', '<wrapper-content>fallback</wrapper-content><wrapper-content name="s"/>'],
  ['<my-w>', '<if name="param.long"><wrapper-content></if>'],
])('%j in %j is right', async (page, wrapper) => expect(await warnings(page, wrapper)).toEqual([]));
