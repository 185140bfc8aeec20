import fc from 'fast-check';
import { createEngine } from 'web-xdo';
import { renderSite } from 'web-xdo/testing';
import { contentOf, errorOf } from '../../../test/support/pages.js';
import { PAGE_PIECES, PLAIN_PIECES } from '../../../test/support/pieces.js';
import { readStartTag, readUsualStartTag } from '../src/scan/start-tag.ts';

const SEEDED = { seed: 20_131_201, numRuns: 400 };
const madeOf = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 40 }).map((chosen) => chosen.join(''));

test('any string without tags or marks comes out identical, also when earlier pages have taught the scanner', async () => {
  const samples = fc
    .sample(fc.oneof(madeOf(PLAIN_PIECES), fc.string({ unit: 'grapheme' })), { ...SEEDED, numRuns: 3000 })
    .filter((text) => !/^\ufeff|\[[~!].*[~!]\]/.test(text) && !text.includes('\0'));
  const files = Object.fromEntries(samples.map((text, index) => [`${index}.xdo`, text]));
  const engine = await createEngine({ currentPage: 'off' }, { files });
  for (const [path, text] of Object.entries(files)) expect((await engine.render(path)).content).toBe(text);
});

test('any string renders, or fails with a code and a place', async () => {
  await fc.assert(
    fc.asyncProperty(madeOf(PAGE_PIECES), async (text) => {
      const { error } = await renderSite({ 'index.xdo': text, '_w.xdo': '(<wrapper-content>)' });
      if (error)
        expect(error).toMatchObject({ code: expect.not.stringMatching(/internal|plugin/), line: expect.any(Number) });
    }),
    SEEDED,
  );
});

test('the usual form of a start tag is read as the tokenizer reads it', () => {
  const pieces = [' a="b"', ' x-y=""', ' c="<\'>"', ' D="e"', ' f=g', " h:i='j'", '\nk', ' ', '"', '/', '>', '='];
  fc.assert(
    fc.property(madeOf(pieces), (rest) => {
      const text = `..<p${rest}>`;
      const usual = readUsualStartTag(text, 4);
      if (usual) expect(usual).toEqual(readStartTag(text, 2, text.length));
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

test.each([
  ['<?php $a->b; "<xdo-root>" ?><xdo-root>', '<?php $a->b; "<xdo-root>" ?>/'],
  ['<?broken><xdo-root>', '<?broken>/'],
  ['<![CDATA[> <xdo-root>]]><xdo-root>', '<![CDATA[> <xdo-root>]]>/'],
  ['<!--><xdo-root><!-- <xdo-root> --!><xdo-root>', '<!-->/<!-- <xdo-root> --!>/'],
  ['<iframe><a href="/">x</a></iframe>', '<iframe><span class="current-page">x</span></iframe>'],
  [
    '<script>a<b; "</p>"; <xdo-root></SCRIPT ><a href="/">',
    '<script>a<b; "</p>"; /</SCRIPT ><span class="current-page">',
  ],
  ['<script src="x"/><a href="/">', '<script src="x"/><span class="current-page">'],
  [
    '<svg><foreignObject><a href="/"></a></foreignObject><a href="/"></a></svg>',
    '<svg><foreignObject><span class="current-page"></span></foreignObject><a href="/"></a></svg>',
  ],
  ['<property name="a" value="1"><!-- [~a~] --><h[~a~] [~a~]>', '<!-- 1 --><h1 1>'],
  ['<property name="a" value="1">[~[~a~] [![~a~]~] [~~] [!!]', '[~1 [!1~] [~~] [!!]'],
  ['</include></wrapper>', '</include></wrapper>'],
])('%s', async (page, wanted) => expect(await contentOf(page)).toBe(wanted));

test('what is included in a script or an SVG is held to their rules', async () => {
  const link = '<a href="/">x</a>';
  const page = '<script><include src="_x.xdo"></script><svg><include src="_x.xdo"></svg>';
  expect(await contentOf({ 'index.xdo': page, '_x.xdo': link })).toBe(`<script>${link}</script><svg>${link}</svg>`);
});

test.each([
  ['\n <if name="a">', 2, 2],
  ['<xdo-raw>', 1, 1],
  ['é\r\r<include src="x>', 3, 1],
  ['<if name="a"><wrapper src="x"></if></wrapper>', 1, 36],
])('%j is an unclosed tag', async (page, line, column) => {
  expect(await errorOf(page)).toMatchObject({ code: 'unclosed-tag', file: 'index.xdo', line, column });
});

test('plain HTML and links nest to any depth', async () => {
  const page = '<div><a href="x">'.repeat(50_000);
  expect(await contentOf(page)).toBe(page);
});

test('a very long line is cut to a window around the error', async () => {
  const { excerpt, column } = await errorOf(`${'x'.repeat(100_000)}<include>${'y'.repeat(1000)}`);
  expect(column).toBe(100_001);
  expect(excerpt.text.length).toBeLessThan(200);
  expect(excerpt.text.slice(excerpt.column - 1)).toMatch(/^<include>/);
});
