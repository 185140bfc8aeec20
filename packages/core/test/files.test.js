import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createEngine } from 'web-xdo';
import { renderSite } from 'web-xdo/testing';
import { contentOf, errorOf, withTemplate } from '../../../test/support/pages.js';
import { scratch, write } from '../../../test/support/scratch.js';

const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

describe('encodings', () => {
  const SITE = {
    'index.xdo': '<include src="_a.md"><include src="_b.txt">[!c.0.n!][!d.n!][!e.n!]',
    '_a.md': 'é\n',
    '_b.txt': 'é',
    '_data/c.csv': 'n\né\n',
    '_data/d.json': '{"n":\n"é"}',
    '_data/e.yaml': 'm: 1\nn: é\n',
  };

  test.each([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', utf16],
    ['big-endian UTF-16', (text) => utf16(text).swap16()],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['the configured charset', latin1],
  ])('every kind of file is read with %s', async (_name, save) => {
    const files = Object.fromEntries(Object.entries(SITE).map(([name, text]) => [name, save(text)]));
    expect(await renderSite(files, { encoding: 'latin1' })).toMatchObject({
      content: '<p>é</p>\néééé',
      diagnostics: [],
    });
  });

  test('http-equiv declares a charset too, and only that declaration changes', async () => {
    const page = (charset, text) =>
      `<META HTTP-EQUIV=Content-Type CONTENT='text/html; charset=${charset}'><meta content="Use charset=x">${text}`;
    expect(await contentOf({ 'index.xdo': latin1(page('Shift_JIS', '\x93\xfa')) })).toBe(page('utf-8', '日'));
  });

  test.each([
    [
      '<!-- <meta charset="koi8-r"> --><meta name=a content="text/html; charset=koi8-r"><meta charset=latin1>\xe9',
      /koi8-r.*koi8-r.*=utf-8>é$/,
    ],
    ['<meta charset="iso-2022-jp">\x1b$B$3\x1b(B', /"utf-8">こ$/],
  ])('only a real declaration counts: %j', async (page, wanted) => {
    expect(await contentOf({ 'index.xdo': latin1(page) })).toMatch(wanted);
  });

  test("an XML document's declaration follows its output", async () => {
    const files = withTemplate(
      '!content-type =- application/xml',
      latin1('<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>'),
    );
    expect(await contentOf(files)).toBe('<?xml version="1.0" encoding="utf-8"?><a>é</a>');
  });

  test('a guess names the line of the first byte that needed it', async () => {
    const { diagnostics } = await renderSite({ 'index.xdo': latin1('a\n\x80') });
    expect(diagnostics).toMatchObject([
      { code: 'guessed-encoding', file: 'index.xdo', line: 2, excerpt: { text: '€' } },
    ]);
  });

  test.each([
    ['binary-file', latin1('\x89PNG\r\n\x1a\n\0\0\0\rIHDR')],
    ['bad-encoding', Buffer.from('no mark at all', 'utf16le')],
    ['bad-encoding', latin1('<meta charset="klingon">\xff')],
  ])('%s', async (code, bytes) => {
    expect(await errorOf({ 'index.xdo': '<include src="x">', x: bytes })).toMatchObject({ code });
  });
});

describe('paths', () => {
  test('odd names work in includes, and links to them are encoded', async () => {
    const files = {
      'a b#/p.XDO': '<include src="100%.txt"><include src="cafe\u0301.txt"><parent/><path separator="">',
      'a b#/100%.txt': '1',
      'a b#/caf\u00e9.txt': '2',
      'a b#/index.XDO': '<property name="title" value="T">',
    };
    expect(await contentOf(files, { currentPage: 'off' })).toBe(
      '12<a href="./">T</a><span class="path"><a href="/a%20b%23/">T</a><a href="/a%20b%23/p.html">/a b#/p.XDO</a></span>',
    );
  });

  test.each([
    ['Parts/head.xdo', 'parts/head.xdo'],
    ['parts/haed.xdo', 'parts/head.xdo'],
    ['parts/head', 'parts/head.xdo'],
  ])('%s suggests %s', async (src, near) => {
    const { message } = await errorOf({ 'index.xdo': `<include src="${src}">`, 'parts/head.xdo': '' });
    expect(message).toContain(`Did you mean "${near}"?`);
  });

  test('links within the site and folders in allow are read; others are not, even when optional', async () => {
    const folder = scratch({
      'site/in.xdo': '<include src="alias/x.txt"><include src="../common/y.txt">',
      'site/out.xdo': '<include src="%2e%2e/secret.txt" optional>',
      'site/loop.xdo': '<include src="a">',
      'site/real/x.txt': 'x',
      'site/alias': { link: 'real' },
      'site/a': { link: 'b' },
      'site/b': { link: 'a' },
      'common/y.txt': 'y',
      'secret.txt': 's',
    });
    const engine = await createEngine({ source: join(folder, 'site'), allow: [join(folder, 'common')] });
    expect((await engine.render('in.xdo')).content).toBe('xy');
    await expect(engine.render('out.xdo')).rejects.toMatchObject({ diagnostic: { code: 'outside-site' } });
    await expect(engine.render('loop.xdo')).rejects.toMatchObject({ diagnostic: { code: 'link-loop' } });
  });

  test('an engine sees each edit, even one that keeps the size and the date', async () => {
    const source = scratch({
      'index.xdo': '<include src="_x.xdo"><include src="_y.xdo" optional><my-tag>',
      '_x.xdo': 'a',
    });
    const engine = await createEngine({ source });
    const file = join(source, '_x.xdo');
    utimesSync(file, 1000, 1000);
    expect((await engine.render('index.xdo')).content).toBe('a<my-tag>');
    writeFileSync(file, readFileSync(file, 'utf8').toUpperCase());
    utimesSync(file, 1000, 1000);
    write(source, { '_y.xdo': 'b', '_tags/my-tag.xdo': 'c' });
    expect((await engine.render('index.xdo')).content).toBe('Abc');
  });
});

describe('limits', () => {
  const nested = (depth) => ({ 'index.xdo': '<wrapper src="_w.xdo">'.repeat(depth), '_w.xdo': '.<wrapper-content>' });

  test('depth allows exactly its number', async () => {
    expect(await contentOf(nested(100))).toBe('.'.repeat(100));
    expect((await errorOf(nested(101))).message).toContain('limits.depth');
  });

  test('a depth that the runtime cannot reach is still a limit', async () => {
    expect(await errorOf(nested(30_000), { limits: { depth: 1e6 } })).toMatchObject({ code: 'limit' });
  });

  test.each([
    ['fileSize', { 'index.xdo': 'x'.repeat(101) }],
    ['outputSize', { 'index.xdo': 'é'.repeat(51) }],
    [
      'outputSize',
      { 'index.xdo': `<property name="a" value="x">${'<property name="a" value="[~a~][~a~]">'.repeat(40)}` },
    ],
    ['expansions', { 'index.xdo': '[~a~]'.repeat(101) }],
    ['expansions', withTemplate('a =- x\n'.repeat(11), '<each name="a"><each name="a"></each></each>')],
  ])('%s', async (name, files) => {
    expect((await errorOf(files, { limits: { [name]: 100 } })).message).toContain(`limits.${name}`);
  });
});
