import fc from 'fast-check';
import { renderSite } from 'web-xdo/testing';
import { contentOf, errorOf } from '../../../test/support/pages.js';
import { parseYaml } from '../src/index.ts';
import { parseSimpleYaml } from '../src/simple-yaml.ts';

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

test('a YAML key stays as it is written', async () => {
  expect(await asJson('d.yaml', '3.10: a\n1.0: { 1e3: b }\n007: c')).toEqual({
    '3.10': 'a',
    '1.0': { '1e3': 'b' },
    '007': 'c',
  });
});

test('a file with a dot in its name is found, beside one without too', async () => {
  const page = '[!s.en.n!] [!t.en.n!] [!t.n!] <each name="t">[!item!]</each> [!l.en.0!] [!f.s.en.n!] [!s.own!]';
  const files = Object.fromEntries(
    Object.entries({
      's.en': '{"n":1}',
      t: '{"n":2}',
      't.en': '{"n":3}',
      't.bad': '{',
      l: '[]',
      'l.en': '[4]',
      'f/s': '{}',
      'f/s.en': '{"n":5}',
    }).map(([name, text]) => [`_data/${name}.json`, text]),
  );
  expect(await contentOf({ 'index.xdo': page, ...files }, { fields: { s: { own: 6 } } })).toBe('1 3 2 2 4 5 6');
  expect(await errorOf({ 'index.xdo': '[!t.bad!]', ...files })).toMatchObject({ file: '_data/t.bad.json' });
});

test('a quote inside an unquoted cell is text', async () => {
  expect(await asJson('d.csv', 'a;b\n5" x 3" ;"""q"";"\nthe "best";7"')).toEqual([
    { a: '5" x 3"', b: '"q";' },
    { a: 'the "best"', b: '7"' },
  ]);
});

test.each([
  ['# Exported\n# From the till\n\nname,price\nTea,3\nRye\nPie,4\nBun,5', 4],
  ['Prices, March 2026\nname;price\nTea;3\nRye;4', 2],
  ['"Two\nlines",,\n,,\nname,price,n\nTea,3,1', 4],
  ['Sales\nregion,2024,2025\nN,1,2', 2],
  ['Report\nToday\nname, price\nTea, 1\nBun, 2', 3],
  ['4 March, 2026\n\nname;price\nTea;1,50\nBun;2,00', 3],
  ['Prices, March\nname,price,n\nTea,3,1', 2],
])('title lines are named: %j', async (text, line) => {
  const error = await errorOf({ 'index.xdo': '[~d.0.name~]', '_data/d.csv': text });
  expect(error).toMatchObject({ line, message: expect.stringContaining('title lines') });
});

test('a list of one column may hold commas', async () => {
  expect(await asJson('d.csv', 'name\nCher\nSmith, Ann\nDoe, Jo')).toHaveLength(3);
});

test.each([
  ['d.yaml', 'a:\n\u00a0\u00a0b: 1', 2, 'no-break'],
  ['d.yaml', 'a: |\n  \u00a0text\nb:\u00a01', 3, 'no-break'],
  ['d.yaml', 'a: 1\nog:first name:\u00a0Bob', 2, 'no-break'],
  ['d.yaml', 'a: {b:\u00a01}', 1, 'no-break'],
  ['d.yaml', 'a\u00a0: 1', 1, 'no-break'],
  ['d.yaml', 'a:\n  -\u00a0x\n  -\u00a0y', 2, 'no-break'],
  ['d.yaml', 'a:\n\u3000b: 1', 2, 'U+3000'],
  ['d.json', '{"a":\u00a01}', 1, 'no-break'],
  ['d.json', '{"a": [1,\n]}', 2, 'trailing comma'],
  ['d.json', '{"a": 1,}', 1, 'trailing comma'],
])('what is hard to see is named in %s: %j', async (name, text, line, part) => {
  const error = await errorOf({ 'index.xdo': '[~d.x~]', [`_data/${name}`]: text });
  expect(error).toMatchObject({ line, message: expect.stringContaining(part) });
});

test('a no-break space in a YAML value is text', async () => {
  expect(await asJson('d.yaml', 'a: Note\u00a0:\u00a0x\nb: |\n  \u00a0c:\u00a0d')).toEqual({
    a: 'Note\u00a0:\u00a0x',
    b: '\u00a0c:\u00a0d\n',
  });
});

test('simple YAML is read as the library reads it', () => {
  const text = fc.array(
    fc.constantFrom(...'aZ1 :#"\'\\-[{,&*!|é\u00a0\u0085\u2028\t\r'.split(''), 'true', 'Null', '2026-01-02', 'T09:30'),
    { maxLength: 4 },
  );
  const line = fc.tuple(fc.constantFrom('a', 'b-1', 'True', 'constructor'), fc.constantFrom('', 'x', '"'), text);
  let simple = 0;
  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
      const yaml = lines
        .map(([name, edge, all]) => `${name}: ${edge}${all.join('')}${edge === '"' ? edge : ''}\n`)
        .join('');
      const fields = parseSimpleYaml(yaml);
      if (fields && ++simple) expect(fields).toEqual(parseYaml(`# for the library\n${yaml}`, 'a.yaml'));
    }),
    { seed: 1, numRuns: 10_000 },
  );
  expect(simple).toBeGreaterThan(500);
});

test('simple lists in YAML are read as the library reads them', () => {
  const pieces = [
    'a',
    'b c',
    'true',
    'Null',
    '"',
    '"x, y"',
    ', ',
    ', ',
    ',',
    ' ',
    ']',
    '[',
    '{',
    ': ',
    '#',
    '?',
    '-',
    "'",
    '1',
    '2026-03-04',
    'é',
  ];
  let simple = 0;
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 4 }), (all) => {
    const yaml = `k: [a${all.join('')}]\nj: true\n`;
    const fields = parseSimpleYaml(yaml);
    if (fields && ++simple) expect(fields).toEqual(parseYaml(`# for the library\n${yaml}`, 'a.yaml'));
  });
  fc.assert(property, { seed: 1, numRuns: 10_000 });
  expect(simple).toBeGreaterThan(500);
});
