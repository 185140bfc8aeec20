import fc from 'fast-check';
import { Sourcer, scanFields, serializeFields, Value } from '../src/index.ts';

const SEEDED = { seed: 20_050_114, numRuns: 2000 };
const PIECES = [
  'a',
  'b',
  '!',
  'é',
  '=',
  '==',
  '-',
  '~',
  '~== a',
  '=-',
  ' ',
  '\t',
  '\n',
  '\r',
  '\r\n',
  '[',
  ']',
  '<',
  '&',
  '\u00a0',
  '\ufeff',
];
const tricky = fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }).map((pieces) => pieces.join(''));

describe('the field format', () => {
  test.each([
    ['a =-', ''],
    ['a\n=-\tx \v y', 'x y'],
    ['a ==\r  x \r\r  y\r== a', 'x\n\ny'],
    ['a ==~\r\nx\r\n\r\n ~==\r\na', 'x\r\n'],
    ['a ==~\n~== a', ''],
    ['a ==- x == a -== a', 'x == a'],
    ['\ufeffa =- x', 'x'],
  ])('%j', (text, value) => expect(new Sourcer(text).content()).toEqual({ a: [value] }));

  test('each value knows its line, with any line ends', () => {
    const { fields } = scanFields('a =- 1\r\n\rb ==\n\n x\n== b\nc\n=- 3', '/f');
    expect(fields.map(([, { origin }]) => [origin.file, origin.line, origin.textLine])).toEqual([
      ['/f', 1, 1],
      ['/f', 3, 5],
      ['/f', 7, 8],
    ]);
  });

  test('an unclosed block stops the parse, and adds nothing', () => {
    const sourcer = new Sourcer();
    expect(() => sourcer.parse('a =- 1\nb ==~\n')).toThrow('Line 2: The block "b" is never closed');
    expect(sourcer.names()).toEqual([]);
  });

  test('an unclosed opener with text after it is a comment, with a warning, and later blocks still close', () => {
    const { fields, warnings } = scanFields('a == x\nHeading\n=======\nb == y == b\na == z');
    expect(fields.map(([name, value]) => [name, String(value)])).toEqual([['b', 'y']]);
    expect(warnings.map(({ line }) => line)).toEqual([1, 5]);
  });

  test('the scanner ends on any string, with lines in order', () => {
    fc.assert(
      fc.property(fc.oneof(tricky, fc.string({ unit: 'binary' })), (text) => {
        const lines = scanFields(text).fields.map(([, value]) => value.origin.line);
        expect(lines).toEqual(lines.toSorted((a, b) => a - b));
      }),
      SEEDED,
    );
  });
});

describe('the store', () => {
  test('parse takes arrays and objects to any depth, and survives a cycle', () => {
    let deep = 'a =- 3';
    for (let depth = 0; depth < 50_000; depth++) deep = [deep];
    const data = { first: 'a =- 1', more: ['a =- 2', null, deep] };
    data.self = data;
    expect(new Sourcer(data).getAll('a')).toEqual(['1', '2', '3']);
  });

  test('get takes indexes and a join string', () => {
    const sourcer = new Sourcer('a =- 1\na =- 2\na =- 3');
    expect([
      sourcer.get('a'),
      sourcer.get('a', -1),
      sourcer.get('a', [2, 0], '+'),
      sourcer.get('a', 7),
      sourcer.get('b'),
    ]).toEqual(['123', '3', '3+1', undefined, undefined]);
    sourcer.joinString(', ');
    expect(sourcer.get('a')).toBe('1, 2, 3');
    expect(sourcer.get()).toEqual({ a: ['1', '2', '3'] });
  });

  test('set changes one value, and add counts', () => {
    const sourcer = new Sourcer('a =- 1\na =- 2');
    sourcer.set('a', 0);
    sourcer.set('a', 'z', -1);
    expect(sourcer.add('a', 'end')).toBe(3);
    expect(sourcer.getAll('a')).toEqual(['0', 'z', 'end']);
    expect(() => sourcer.set('a', 'x', -9)).toThrow('no index');
    expect(() => sourcer.set('a', undefined)).toThrow('cannot be set to undefined');
  });

  test('the statistics are those of the last parse', () => {
    const sourcer = new Sourcer('a =- 1');
    sourcer.parse('a =- 2\nb =- 1\nb =- 2');
    expect([sourcer.newNames(), sourcer.newValues(), sourcer.newValues('b')]).toEqual([['b'], ['a', 'b'], 2]);
    sourcer.clearStats();
    sourcer.updateStats('c');
    expect(sourcer.newNames()).toEqual(['c']);
  });

  test('a value keeps its kinds when it is set again', () => {
    const sourcer = new Sourcer('a =- source');
    sourcer.add('a', 'markup');
    sourcer.addText('a', 'text');
    sourcer.set('b', sourcer.getValue('a'));
    expect(sourcer.getValue('b').parts.map(({ kind, text }) => kind === text)).toEqual([true, true, true]);
  });
});

describe('serializing', () => {
  const names = fc.constantFrom('a', 'b', '!a', 'é.x');

  test('what it accepts comes back the same, and it refuses only a value with its own closer', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(names, tricky), { maxLength: 4 }), (pairs) => {
        let text;
        try {
          text = serializeFields(pairs.map(([name, value]) => [name, Value.source(value)]));
        } catch {
          return expect(pairs.some(([name, value]) => new RegExp(`~==\\s*${name}`).test(value))).toBe(true);
        }
        expect(scanFields(text).fields.map(([name, value]) => [name, String(value)])).toEqual(pairs);
      }),
      SEEDED,
    );
  });

  test('text comes back inert', () => {
    fc.assert(
      fc.property(tricky, (text) => {
        fc.pre(!/~==\s*a/.test(text));
        const back = new Sourcer(serializeFields([['a', Value.text(text)]])).get('a');
        expect(back).not.toMatch(/<|\[[~!]/);
        expect(
          back.replaceAll('&lt;', '<').replaceAll('&#91;', '[').replaceAll('&#93;', ']').replaceAll('&amp;', '&'),
        ).toBe(text);
      }),
      SEEDED,
    );
  });

  test.each(['', 'a b', 'a\n!include.data', 'a=-'])('the name %j is refused', (name) => {
    expect(() => serializeFields([[name, Value.source('x')]])).toThrow('cannot be the name');
  });
});

test.each(['a\u00a0=- x', '\u00a0 a =- x', 'a \u202f==\nx\n== a'])('%j is a comment, which is told', (text) => {
  expect(scanFields(`\n${text}`)).toMatchObject({
    fields: [],
    warnings: [{ line: 2, message: expect.stringContaining('no-break') }],
  });
});
