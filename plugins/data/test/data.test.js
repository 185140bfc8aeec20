import { renderSite } from 'web-xdo/testing';
import { contentOf, errorOf } from '../../../test/support/pages.js';

const asJson = async (name, text) =>
  JSON.parse(await contentOf({ 'index.xdo': '<show-property name="d" json>', [`_data/${name}`]: text }));

test.each([
  'a,b\n"x, ""y""",007\n',
  'a\tb\r\n\t\r\n"x, ""y"""\t007',
  '\n;;\n a ;"b";\n"x, ""y""";007;\n;;\n',
  'a, b\n "x, ""y""" , 007',
  'a\t\tb\n"x, ""y"""\t\t007',
  'sep=|\na|b\n"x, ""y"""|007',
])('CSV %j', async (text) => expect(await asJson('d.CSV', text)).toEqual([{ a: 'x, "y"', b: '007' }]));

test('one column of CSV keeps its decimal commas, and a short row is filled', async () => {
  expect(await asJson('d.csv', 'a\n1,5')).toEqual([{ a: '1,5' }]);
  expect(await asJson('d.csv', 'a\nx; y')).toEqual([{ a: 'x; y' }]);
  expect(await asJson('d.csv', 'a;b, c, d\nx;1,5')).toEqual([{ a: 'x', 'b, c, d': '1,5' }]);
  expect(await asJson('d.csv', 'a,b\n1')).toEqual([{ a: '1', b: '' }]);
});

test('numbers and dates stay as they are written', async () => {
  expect(await contentOf({ 'index.xdo': '[!d.0!] [!d.1!]', '_data/d.json': '[10.00, 1e3]' })).toBe('10.00 1e3');
  expect(await asJson('d.json', '[1, 1.50, 12345678901234567890]')).toEqual([1, 1.5, '12345678901234567890']);
  expect(await asJson('d.yml', '[1, 1.10, 007, 2026-01-02, no, false, ~]')).toEqual([
    1,
    1.1,
    '007',
    '2026-01-02',
    'no',
    false,
    null,
  ]);
});

test.each([
  ['d.json', '{\r"a": 1,\r}', 3],
  ['d.yaml', 'a: 1\nb: [\nc: 2: 3', 3],
  ['d.yaml', 'a: 1\na: 2', 2],
  ['d.csv', 'a,b\n1,2\n"3,4\n5,6', 3],
  ['d.csv', 'Title,\na,b\n1,2', 2],
  ['d.csv', 'Title\na,b\n1,2', 2],
  ['d.csv', 'a,b\n1,"x\n2,"y"\n3,z', 2],
  ['d.csv', 'a,a\n1,2', 1],
])('broken %s: %j', async (name, text, line) => {
  const error = await errorOf({ 'index.xdo': '[~d.x~]', [`_data/${name}`]: text });
  expect(error).toMatchObject({ code: 'bad-data', file: `_data/${name}`, line, chain: [{ file: 'index.xdo' }] });
});

test('a file is read only when it is used, and a folder is a record', async () => {
  const files = { 'index.xdo': '[~a.b.c~][~a.b.constructor~]', '_data/a/b.yaml': 'c: <x>', '_data/unused.json': '{' };
  expect(await renderSite(files)).toMatchObject({ content: '&lt;x&gt;', filesRead: ['_data/a/b.yaml', 'index.xdo'] });
});

test('a record cannot be printed whole, and two files cannot be one field', async () => {
  expect(await errorOf({ 'index.xdo': '[~a~]', '_data/a.json': '{"b":1}' })).toMatchObject({ code: 'not-printable' });
  expect((await errorOf({ 'index.xdo': '[~a~]', '_data/a.json': '1', '_data/a.csv': '' })).message).toMatch(
    /a\.csv.*a\.json/,
  );
});
