import { evaluate, Fault, parse, parseMark, toText } from '@xdo/expression';
import fc from 'fast-check';

const NAMES = {
  n: 3,
  'a-b': 'x',
  'og:title': 'T',
  list: [1, 'two', null],
  r: { k: { 'a.b': 5 } },
  zero: '0',
  v: '1.10',
};
const scope = {
  lookup: (name) => (Object.hasOwn(NAMES, name) ? NAMES[name] : undefined),
  call: ({ name }, input, args) => `${name}(${[input, ...args].map(toText).join()})`,
  settle: (result) => result,
  fill: (value) => value,
  order: (left, right) => left.localeCompare(right),
  expand() {},
  noteKey() {},
};
const run = (text) => toText(evaluate(parse(text).root, scope));

function faultOf(text) {
  try {
    run(text);
  } catch (fault) {
    return `${fault.at}: ${fault.message}`;
  }
  return 'none';
}

test.each([
  ['1 + 2 * 3 - 4 / 2', '5'],
  ['10 - 3 - 2', '5'],
  ['-n * -2', '6'],
  ['100.1 - 100', '0.1'],
  ['0.1 * 3', '0.3'],
  ['0.3 % 0.1', '0'],
  ['9007199254740990 + 1', '9007199254740991'],
  ["'2' * v", '2.2'],
  ['a-b', 'x'],
  ['og:title', 'T'],
  ["n ? 'a':'b'", 'a'],
  ['zero ? 1 : none ? 2 : 3', '3'],
  ["none or zero or 'FALSE' or [] or 'last'", 'last'],
  ['n and a-b', 'x'],
  ['not n == 4', 'true'],
  ['v == 1.1', 'true'],
  ["v == '1.1'", 'false'],
  ['none == 0', 'false'],
  ['none == null', 'true'],
  ['none < 1 or none >= 1', 'false'],
  ["[1, [2]] == ['1', [2],]", 'true'],
  ["'two' in list and '1' in list and 'k' in r and 'wo' in 'two'", 'true'],
  ["'toString' not in r and none not in 'a'", 'true'],
  ["r['k'].a.b + list[0]", '6'],
  ['list[-2]', 'two'],
  ["r.constructor or r['__proto__'] or list['length'] or (list).map", ''],
  ['n | f(1) | g', 'g(f(3,1))'],
  ['f(n, 1)', 'f(3,1)'],
  ['-1 | f', 'f(-1)'],
  [String.raw`'it\'s \\ \d' == "it's \\ \\d"`, 'true'],
  ["'&amp;' == '&'", 'true'],
])('%s is %s', (text, expected) => expect(run(text)).toBe(expected));

test.each([
  ['n ==', '4: A value is missing at the end'],
  ['n n', '2: An operator is missing before n'],
  ['(n', '2: ")" is missing'],
  ['f(n n)', '4: "," or ")" is missing'],
  ['n |', '3: The name of a filter'],
  ["n == 'a", '5: This text has no closing quote'],
  ['n && n', '2: An expression cannot have "&&". Write "and"'],
  ['n = 1', '2: An expression cannot have "=". To compare'],
  ['[!n!]', '1: An expression cannot have "!"'],
  ['n == ‘a’', 'straight quotes'],
  ['n > 2026-03-04', '4: Put 2026-03-04 in quotes'],
  ['1 < n < 5', '6: Join two comparisons'],
  ['n / zero', '2: This divides by zero'],
  ['a-b + 1', '4: "+" needs numbers, but "a-b" is "x"'],
  ['1 * none', '"none" is empty'],
  ['list > 1', '5: ">" cannot compare a list'],
  [`${'('.repeat(100_000)}1`, 'nested more than 200 deep'],
])('fault %#', (text, expected) => expect(faultOf(text)).toContain(expected));

test('a mark ends at its own closer, on its line, within 1,000 characters', () => {
  expect(parseMark("x[!'!]' != a[0]!]!]", 1).end).toBe(17);
  const long = (length) => `[!'${'a'.repeat(length - 6)}'!]`;
  expect(parseMark(long(1000), 0).end).toBe(1000);
  for (const text of [long(1001), '[!a |\nb!]', '[!a | b~]', '[! !]', "[!'!]'", '[!a b!]'])
    expect(parseMark(text, 0)).toBeUndefined();
});

test('any text gives a result or a fault within the text', () => {
  const pieces = [...'()[]|,.?:+-*/%<!\'"\\ 10'.split(''), '==', ' in ', ' not ', ' or ', 'n', 'list', 'r'];
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 12 }), (parts) => {
    try {
      run(parts.join(''));
      return true;
    } catch (fault) {
      return fault instanceof Fault && fault.at <= parts.join('').length;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
