import { contentOf, errorOf, withTemplate } from '../../../test/support/pages.js';

test('the nearest file wins, in any format, and listed pages have the fields too', async () => {
  const files = {
    'index.xdo': '<each pages="/a/">[!item.x!][!item.y!][!item.z.k!] </each>',
    '_defaults.toml': 'x = 1\ny = 1\n[z]\nk = "<"',
    'a/_defaults.json': '{"y": 2}',
    'a/b/p.md': '---\nx: own\n---\n',
    'a/q.xdo': '',
  };
  expect(await contentOf(files)).toBe('own2&lt; 12&lt; ');
});

test('a wrapper is sought beside the file that names it, and can be switched off further down', async () => {
  const files = {
    'a/b/p.xdo': 'p',
    'a/c/q.xdo': 'q',
    'a/_defaults.yml': 'wrapper: _w.xdo',
    'a/c/_defaults.yml': 'wrapper:',
    'a/_w.xdo': '(<wrapper-content>)',
  };
  expect([await contentOf(files), await contentOf(files, { page: 'a/c/q.xdo' })]).toEqual(['(p)', 'q']);
});

test('a document has them, and an empty file is no fault', async () => {
  expect(await contentOf(withTemplate('', '[!x!]', { '_defaults.yaml': 'x: 1' }))).toBe('1');
  expect(await contentOf({ 'a.xdo': 'a', '_defaults.yaml': '# nothing yet' })).toBe('a');
});

test.each([
  [{ '_defaults.yaml': 'a: 1\nb: [' }, 'not valid YAML'],
  [{ '_defaults.yaml': '- a' }, 'names with their values'],
  [{ '_defaults.yaml': '', '_defaults.yml': '' }, 'Keep one'],
])('%j is an error in that file', async (files, message) => {
  expect(await errorOf({ 'a.md': '', ...files })).toMatchObject({
    file: '_defaults.yaml',
    message: expect.stringContaining(message),
  });
});
