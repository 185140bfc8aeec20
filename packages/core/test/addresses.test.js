import { buildSite } from 'web-xdo/testing';
import { contentOf } from '../../../test/support/pages.js';

const FOLDER = { linkStyle: 'folder', root: '/r/' };

test('on a page in a folder of its own, every URL that names a source file still reaches it', async () => {
  const page = (up, other) =>
    `<img src="${up}a%20b.png?x" srcset="${up}a%20b.png 2x, no.png"><a href="${other}#x">o</a><a href="no/">n</a><a href="#top">t</a>` +
    `<p style="background:url(${up}a%20b.png)"><style>p{background:url("${up}a%20b.png")}</style><my-el src="${up}a%20b.png"></my-el>`;
  const files = { 'd/p.xdo': page('', 'o.md'), 'd/o.md': '', 'd/a b.png': '' };
  expect(await contentOf(files, FOLDER)).toBe(page('../', '../o/'));
  expect(await contentOf(files)).toBe(page('', 'o.html'));
});

test("a site's own tag gets its attributes as they are written, and a layout's marks count as the page's", async () => {
  const files = {
    'd/p.md': '---\nimage: i.png\nwrapper: /_w.xdo\n---\n<my-pic src="i.png"/>',
    '_w.xdo': '<wrapper-content><img src="[!image!]"><img src="logo.png"><a href="d/p.md">here</a>',
    '_tags/my-pic.xdo': '[!param.src!] <img src="[!param.src!]">',
    'd/i.png': '',
    'i.png': '',
    'logo.png': '',
  };
  expect((await contentOf(files, FOLDER)).replace('\n', '')).toBe(
    'i.png <img src="../i.png"><img src="../i.png"><img src="../../logo.png"><span class="current-page">here</span>',
  );
});

test('a URL in an included file stays if it means something from the top page', async () => {
  const files = {
    'index.xdo': '<include src="d/_i.xdo">',
    'd/_i.xdo': '<a href="a.html"></a><img src="i.png"><img src="_p.png">',
    'a.md': '',
    'd/a.html': '',
    'i.png': '',
    'd/i.png': '',
    'd/_p.png': '',
  };
  expect(await contentOf(files)).toBe(files['d/_i.xdo']);
});

test('under a <base>, URLs start from there', async () => {
  const files = {
    'd/p.xdo': '<base href="/r/"><img src="d/i.png"><a href="d/o.md">o</a>',
    'd/i.png': '',
    'd/o.md': '',
  };
  expect(await contentOf(files, FOLDER)).toBe('<base href="/r/"><img src="d/i.png"><a href="d/o/">o</a>');
});

test('of several index names the first that a folder has is its page, and only a page is public by such a name', async () => {
  const { files } = await buildSite(
    {
      '_index.md': '# Home',
      '_index.scss': '',
      '_d/_index.md': '',
      'g/README.md': '# G',
      'g/p.xdo': '<path separator="/"><a href="README.md">g</a>',
      'h/index.html': 'h',
      'h/README.md': '',
    },
    { directoryIndex: ['index', '_index', 'README'], currentPage: 'off' },
  );
  expect(Object.keys(files)).toEqual(['g/index.html', 'g/p.html', 'h/README.html', 'h/index.html', 'index.html']);
  expect(files['g/p.html']).toMatch(/"\/">Home<\/a>\/<a href="\/g\/">G<.*href=".\/">g/);
});

test('a page and a folder of its name are in conflict', async () => {
  const { diagnostics } = await buildSite({ 'a.md': '', 'a/index.md': '' }, FOLDER);
  expect(diagnostics).toMatchObject([{ code: 'output-conflict' }]);
});

test("a link to a folder is one to the folder's page", async () => {
  const files = {
    'd/p.xdo': '<a href="./"></a><a href="../#x"></a><a href="s/"></a><a href="t/"></a>',
    'index.md': '',
    'd/index.md': '',
    'd/s/index.md': '',
    'd/t/i.png': '',
  };
  expect(await contentOf(files, FOLDER)).toBe(
    '<a href="../"></a><a href="../../#x"></a><a href="../s/"></a><a href="t/"></a>',
  );
});
