import { chain, createHandler } from 'web-xdo';
import { buildSite } from 'web-xdo/testing';
import { scratch } from '../../../test/support/scratch.js';

const tapping = (hook, tap) => ({ name: 'p', apply: ({ hooks }) => hooks[hook].tap('p', tap) });

const placer = tapping('placePage', (placement, page) => {
  const { fields } = page;
  if (fields.get('to')) placement.moveTo(fields.get('to'));
  if (fields.get('draft')) placement.holdBack();
  if (fields.get('per'))
    placement.makeMany(async () =>
      (await page.listPages(fields.get('per'))).map(({ data }, index) => ({
        at: `n/${index}/`,
        fields: { of: data.title },
      })),
    );
});

const SITE = {
  'index.md': '---\ntitle: Home\n---\n<div><each pages="posts/">[!item.url!] </each><a href="posts/a.md#x">A</a></div>',
  'many.xdo': '<property name="per" value="posts/"><property name="title" value="M">[!of!]',
  'posts/a.md': '---\ntitle: A\nto: /2020/a/\n---\n<div><a href="b.md">B</a></div>',
  'posts/b.md': '---\ntitle: B\n---\n',
  'posts/c.md': '---\ntitle: C\ndraft: true\n---\n',
};
const CONFIG = { siteUrl: 'https://example.org', plugins: [placer, 'web-xdo/plugins/sitemap'] };

test('links, lists and the sitemap follow pages that are moved, held back and made', async () => {
  const { files, diagnostics } = await buildSite(SITE, CONFIG);
  const { 'sitemap.xml': sitemap, ...pages } = files;
  expect([pages, diagnostics]).toEqual([
    {
      'index.html': '<div>/2020/a/ /posts/b.html <a href="2020/a/#x">A</a></div>',
      '2020/a/index.html': '<div><a href="../../posts/b.html">B</a></div>',
      'posts/b.html': '',
      'n/0/index.html': 'A',
      'n/1/index.html': 'B',
    },
    [],
  ]);
  const urls = [...sitemap.matchAll(/example\.org([^<]*)/g)].map(([, url]) => url);
  expect(urls.sort()).toEqual(['/', '/2020/a/', '/n/0/', '/n/1/', '/posts/b.html']);
});

test('a server gives what a build does, and nothing at the addresses that were left', async () => {
  const { files } = await buildSite(SITE, CONFIG);
  const { fetch } = createHandler({ ...CONFIG, source: scratch(SITE) });
  const get = (path) => fetch(new Request(`http://localhost/${path}`));
  for (const [path, content] of Object.entries(files)) expect(await (await get(path)).text()).toBe(content);
  for (const path of ['posts/a.html', 'posts/a.md', 'posts/c.html', 'posts/c.md', 'many.html', 'n/2/'])
    expect([path, (await get(path)).status]).toEqual([path, 404]);
  expect((await get('2020/a')).headers.get('location')).toBe('/2020/a/');
});

test('defaults give way to the page, and lists see them', async () => {
  const plugins = [
    tapping('resolveDefaults', (fields, path) =>
      path.startsWith('/d/') ? { ...fields, by: 'us', wrapper: '/_w.xdo' } : fields,
    ),
  ];
  const site = {
    '_w.xdo': '([!by!])<wrapper-content>',
    'd/a.md': '',
    'd/b.md': '---\nby: me\n---\n',
    'index.xdo': '<each pages="d/">[!item.by!] </each>[!by!]',
  };
  expect((await buildSite(site, { plugins })).files).toEqual({
    'd/a.html': '(us)',
    'd/b.html': '(me)',
    'index.html': 'us me ',
  });
});

test.each([
  ['outside the site', tapping('placePage', (placement) => placement.moveTo('/../x/')), 'bad-address'],
  ['at one address', tapping('placePage', (placement) => placement.moveTo('/x/')), 'output-conflict'],
  ['made at one address', tapping('placePage', (placement) => placement.makeMany(() => [{}, {}])), 'output-conflict'],
  ['added outside', tapping('generate', (site) => site.addPage({ at: '../x', source: 'a.xdo' })), 'bad-address'],
  [
    "added at another's",
    tapping('generate', (site) => site.addPage({ at: 'b.html', source: 'a.xdo' })),
    'output-conflict',
  ],
])('pages %s are an error that names the plugin', async (_, plugin, code) => {
  const [first] = (await buildSite({ 'a.xdo': '', 'b.xdo': '' }, { plugins: [plugin] })).diagnostics;
  expect([first.code, first.plugin === 'p' || first.message.includes('the plugin "p"')]).toEqual([code, true]);
});

test.each([
  ['at once', (placement, page) => chain(page.listPages('/'), ({ length }) => placement.moveTo(`/${length}/`))],
  [
    'later',
    async (placement, page) => placement.moveTo(`/${(await page.listPages(await Promise.resolve('/'))).length}/`),
  ],
])('an address that depends on itself %s is an error', async (_, tap) => {
  const { diagnostics } = await buildSite({ 'a.xdo': '', 'b.xdo': '' }, { plugins: [tapping('placePage', tap)] });
  expect(new Set(diagnostics.map(({ code }) => code))).toEqual(new Set(['self-dependent']));
});

const adding = (page) => tapping('generate', (site) => site.addPage({ at: 'x/', source: 'a.xdo', ...page }));
const making = (...pages) => tapping('placePage', (placement) => placement.makeMany(() => pages));

test.each([
  [making({ url: 'x/' }), 'has no "url"'],
  [making(null), 'not as null'],
  [making({ fields: 'n' }), 'must be a record'],
  [making({ fields: { on: [new Date(0)] } }), '"fields.on.0" is a Date'],
  [adding({ fields: Promise.resolve({}) }), 'is a Promise'],
  [adding({ source: '_t.xdo' }), 'Cannot find "_t.xdo"'],
  [tapping('resolveDefaults', () => ({ f() {} })), '"defaults.f" is a function'],
  [tapping('generate', (site) => site.files.read('/_g.json')), 'Cannot find "_g.json"'],
  [
    tapping('generate', (site) =>
      site.addRoute({ path: 'r.txt', render: () => site.addPage({ at: 'x/', source: 'a.xdo' }) }),
    ),
    'too late',
  ],
])('slip %# of a plugin is told with its name', async (plugin, part) => {
  const { diagnostics } = await buildSite({ 'a.xdo': '' }, { plugins: [plugin] });
  expect(diagnostics).toMatchObject([{ plugin: 'p', message: expect.stringContaining(part) }]);
});

test("the pages' fields are plain in JSON", async () => {
  const render = async (site) => JSON.stringify((await site.pages()).map(({ data }) => data));
  const plugins = [tapping('generate', (site) => site.addRoute({ path: 'all.json', render }))];
  const { files } = await buildSite({ 'a.md': '---\ntitle: Rye\ntags: [a]\n---\n' }, { plugins });
  expect(JSON.parse(files['all.json'])).toEqual([{ title: 'Rye', tags: ['a'] }]);
});
