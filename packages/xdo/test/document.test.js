import { join } from 'node:path';
import { Document, Sourcer, Template, Value } from 'web-xdo';
import { scratch, tree } from '../../../test/support/scratch.js';

test('a template on its own fills marks and runs no tags', () => {
  const sourcer = new Sourcer('a =- <xdo-root>[~b~][!none!]');
  sourcer.setText('b', '&amp;');
  expect(new Template('[~a~]|[!a!]', sourcer).feed()).toBe('<xdo-root>&amp;amp;|&lt;xdo-root&gt;&amp;amp;');
  expect(new Template('[~a~] [~x-[~y~]~]', sourcer).feed({ keepUnfilled: true })).toBe(
    '<xdo-root>&amp;amp;[!none!] [~x-[~y~]~]',
  );
});

test('marks in values are filled 10 deep and no deeper', () => {
  const chained = (depth) =>
    new Sourcer(
      Array.from({ length: depth }, (_, n) => `f${n} =- [~f${n + 1}~]`),
      `f${depth} =- end`,
    );
  expect(new Template('[~f0~]', chained(10)).feed()).toBe('end');
  expect(() => new Template('[~f0~]', chained(11)).feed()).toThrow('"f11"');
});

test('the three kinds of path, and the template option', async () => {
  const other = scratch({ 'far.txt': 'far' });
  const rootDir = scratch({
    'a/d.info': '!include.template =- none.htmt',
    'a/x.txt': 'near',
    'x.txt': 'root',
    't.htmt': '[~D_DocumentFilename~]',
  });
  const document = await Document.open({ rootDir, document: 'a/d.info', template: '/t.htmt' });
  expect(['x.txt', '/x.txt', `/${other}/far.txt`].map((name) => document.read(name))).toEqual(['near', 'root', 'far']);
  expect([document.documentDir(), document.getAbsFilename('../y')]).toEqual([join(rootDir, 'a'), join(rootDir, 'y')]);
  expect(await document.render()).toBe('d.info');
  document.documentDir(other);
  expect(document.read('far.txt')).toBe('far');

  const confined = await Document.open({ rootDir, allow: [] });
  expect(() => confined.read(`/${other}/far.txt`)).toThrow('outside the source folder');
  expect(() => confined.serialize(`/${other}/new.info`)).toThrow('outside the source folder');
});

test('signals', async () => {
  const document = await Document.open();
  document.setSignal('a', 'A');
  document.setSignal('b', 'B');
  expect([document.getSignal('none'), document.getSignal(), document.getSignal()]).toEqual([undefined, 2, 0]);
  document.setSignal('a', 'again');
  expect([
    document.getSignal('a', true),
    document.getSignal(),
    document.getSignal('a'),
    document.getSignal('b'),
  ]).toEqual(['again', 0, undefined, 'B']);
});

test('callHook gives the result, and commands that are added later can be handled', async () => {
  const rootDir = scratch({ 'more.dps': 'b =- 2' });
  const document = await Document.open({
    rootDir,
    data: ['!include.hooks =~ Twice: (doc, name, { n }) => name + n * 2'],
  });
  expect(await document.callHook('Twice', { n: 2 })).toBe('Twice4');
  document.add('!include.data', 'more.dps');
  expect([await document.handleIncludes(), await document.handleExtensions(), document.get('b')]).toEqual([
    true,
    false,
    '2',
  ]);
});

test('a serialized document opens as it was, with nothing doubled', async () => {
  const rootDir = scratch({ 'd.info': '!include.data =- more.dps\na ==~\n x\ny\n~== a', 'more.dps': 'a =- included' });
  const document = await Document.open({ rootDir, document: 'd.info' });
  document.set('note', Value.request('\n!include.data =- x\n<b>[~a~]'));
  document.serialize('d.info');
  const again = await Document.open({ rootDir, document: 'd.info' });
  expect(again.getAll('a')).toEqual([' x\ny', 'included']);
  expect(again.get('note')).toBe('\n!include.data =- x\n&lt;b&gt;&#91;~a~&#93;');
});

test('a value that cannot be written leaves the file as it was', async () => {
  const rootDir = scratch({ 'd.info': 'a =- old' });
  const document = await Document.open({ rootDir, document: 'd.info' });
  for (const a of ['x\n~== a\n!b =- c', 'half \ud800'])
    expect(() => document.serialize('d.info', { a })).toThrow('Cannot serialize');
  expect(tree(rootDir)).toEqual({ 'd.info': 'a =- old' });
});

test('commands are written in their order, and a replaced value that one would bring back is refused', async () => {
  const text = '!include.data =~1.dps\n!include.field.x =~f.txt\n!include.data =~2.dps\n';
  const rootDir = scratch({ 'd.info': text, '1.dps': '', 'f.txt': 'F', '2.dps': 'x =- two' });
  const document = await Document.open({ rootDir, document: 'd.info' });
  expect(document.serialize()).toBe(text);
  document.set('x', 'new');
  expect(() => document.serialize()).toThrow('would give it again');
});

test.each([
  ['[', '~pw~', ']'],
  ['[~', 'pw', '~]'],
  ['<', 'xdo-root', '>'],
])('text cannot complete %s…', async (before, text, after) => {
  const document = await Document.open({ data: 'pw =- secret' });
  document.set('c', Value.join([Value.markup(before), Value.request(text), Value.markup(after)]));
  const again = await Document.open({ data: document.serialize() });
  again.template('[~c~]');
  expect(await again.render()).toBe(`${before}&#${text.charCodeAt(0)};${text.slice(1)}${after}`);
});

test('after a dump, a template is HTML again', async () => {
  const document = await Document.open();
  document.setText('a', '<');
  await document.render();
  document.template('[~a~]');
  expect(await document.render()).toBe('&lt;');
});
