import { renderSite } from 'web-xdo/testing';

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

test.each([
  ['euc-kr', [0x8c, 0x63], '똠'],
  ['cp949', [0xb0, 0xa1], '가'],
  ['big5', [0x88, 0x62], '\u00ca\u0304'],
  ['big5', [0x9d, 0xef], '嘅'],
  ['gbk', [0x94, 0x39, 0xfc, 0x36], '😀'],
  ['gb2312', [0xa2, 0xe3], '€'],
  ['iso-8859-16', [0xaa], 'Ș'],
])('%s reads %j as a browser does', async (encoding, content, wanted) => {
  expect(await renderSite({ 'a.xdo': bytes(content) }, { encoding })).toMatchObject({
    content: wanted,
    diagnostics: [],
  });
});

test.each([
  [bytes('Café\nit', [0x92], 's'), {}, 'Café\nit’s', { code: 'bad-encoding', line: 2, column: 3 }],
  [bytes('日本語です', [0xe9]), { encoding: 'shift_jis' }, '日本語ですé', { code: 'bad-encoding', column: 6 }],
  [bytes([0x84], 'Gru', [0xdf, 0x93]), {}, '„Gruß“', { code: 'guessed-encoding' }],
])('stray bytes do not decide the encoding: %#', async (content, options, wanted, warning) => {
  expect(await renderSite({ 'a.xdo': content }, options)).toMatchObject({ content: wanted, diagnostics: [warning] });
});

test('a style sheet that is rendered says that it is UTF-8', async () => {
  const files = {
    'a.info': '!include.template =- t.htmt\n!content-type =- text/css',
    't.htmt': bytes('@charset "latin1";', [0xe9]),
  };
  expect((await renderSite(files)).content).toBe('@charset "utf-8";é');
});
