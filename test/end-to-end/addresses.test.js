import { join } from 'node:path';
import { createHandler } from 'web-xdo';
import { contentOf } from '../support/pages.js';
import { scratch, tree, write, xdo } from '../support/scratch.js';

const served = async (source, config, path) =>
  (await createHandler({ source, ...config }).fetch(new Request(`http://localhost${path}`))).text();

describe('an index of another name', () => {
  const CONFIG = { directoryIndex: 'README', pageExtensions: ['.xdo', '.html'] };

  test('is built, linked and served as index.html', async () => {
    const cwd = scratch(
      { 'README.xdo': '<a href="a/README.html"></a><a href="index.html"></a>', 'a/README.html': 'a' },
      CONFIG,
    );
    await xdo(cwd, ['build']);
    const home = '<a href="a/"></a><span class="current-page"></span>';
    expect(tree(join(cwd, 'dist'))).toEqual({ 'index.html': home, 'a/index.html': 'a' });
    for (const path of ['/a/', '/a/index.html']) expect(await served(cwd, CONFIG, path)).toBe('a');
  });

  test('cannot stand beside an index, and is none if it is only copied', async () => {
    expect((await xdo(scratch({ 'README.md': '', 'index.md': '' }, CONFIG), ['build'])).stderr).toContain(
      '[output-conflict]',
    );
    const copied = scratch({ 'p.xdo': '<a href="a/">', 'a/README.html': '' }, { directoryIndex: 'README' });
    expect((await xdo(copied, ['check'])).stderr).toContain('[broken-link]');
  });
});

test.each([
  ['/r/', '<a href="t.html"></a><a href="p.xdo"></a><span class="current-page"></span><a href="/r/d/">D</a>'],
  ['../x.html', '<a href="t.html"></a><a href="p.xdo"></a><span class="current-page"></span><a href="/r/d/">D</a>'],
  [
    'https://example.org/r/',
    '<a href="t.html"></a><a href="p.xdo"></a><span class="current-page"></span><a href="/r/d/">D</a>',
  ],
  ['<xdo-root>/d/', '<a href="t.xdo"></a><span class="current-page"></span><a href="d/p.xdo"></a><a href="./">D</a>'],
  [
    'https://elsewhere.example/r/',
    '<a href="t.xdo"></a><a href="p.xdo"></a><a href="d/p.xdo"></a><a href="/r/d/">D</a>',
  ],
])('links start at <base href="%s">', async (base, wanted) => {
  const files = {
    'd/p.xdo': '<wrapper src="/_w.xdo"><a href="t.xdo"></a><a href="p.xdo"></a><a href="d/p.xdo"></a><parent/>',
    '_w.xdo': `<base href="${base}">|<wrapper-content>`,
    'd/index.md': '# D',
    't.xdo': '',
  };
  expect((await contentOf(files, { siteUrl: 'https://example.org/r/' })).split('|')[1]).toBe(wanted);
});

test('a clean link keeps .html for as long as another file has its name', async () => {
  const page = '<a href="p/node.js.md"></a><each pages="/p/">[!item.url!] </each>';
  const files = { 'index.xdo': page, 'p/node.js.md': '', 'p/LICENSE.md': '', 'p/a.html.md': '', 'p/v1.2.md': '' };
  const cwd = scratch(files, { linkStyle: 'clean' });
  const home = async () => (await xdo(cwd, ['build'])) && tree(join(cwd, 'dist'))['index.html'];
  expect(await home()).toBe('<a href="p/node.js"></a>/p/LICENSE /p/a.html /p/node.js /p/v1.2 ');
  write(cwd, { 'p/node.js': '', 'p/LICENSE': '', 'p/a.md': '' });
  expect(await home()).toBe(
    '<a href="p/node.js.html"></a>/p/LICENSE.html /p/a.html.html /p/a /p/node.js.html /p/v1.2 ',
  );
});
