import { buildSite } from 'web-xdo/testing';

const page = (fields) => `---\n${fields}\n---\n`;
const build = (files, config, options) =>
  buildSite(files, { plugins: [['web-xdo/plugins/publish', options]], ...config });

test.each([
  [
    'a/p.md',
    'permalink: /:folder/:year-:month-:day/:title.html\ntitle: Rye & Co\ndate: 2020-03-04T23:30-08:00',
    'a/2020-03-04/rye-co.html',
  ],
  ['p.md', 'permalink: :folder/:tags/:sub-title-:slug\ntags: [A b, c]\nsub-title: S', 'a-b/c/s-p/index.html'],
  ['p.md', 'permalink: /caf%C3%A9 x/', 'café x/index.html'],
  ['p.md', 'permalink: /', 'index.html'],
  ['a/2020-01-02-rye.md', 'a: 1', 'a/rye.html'],
  ['a/2020-01-02-rye/index.md', 'permalink: /:year/:slug/', '2020/rye/index.html'],
  ['2020-1-2-a.md', 'date: Spring 2019', 'a.html'],
  ['a/b/index.md', 'slug: c', 'a/c/index.html'],
  ['a/2020-01-02.md', 'draft: no', 'a/2020-01-02.html'],
  ['a/p.md', 'permalink: false\ndraft: false', 'a/p.html'],
])('%s with %j is built as %s', async (path, fields, output) => {
  const { files, diagnostics } = await build({ [path]: page(fields) });
  expect([Object.keys(files), diagnostics]).toEqual([[output], []]);
});

test.each([
  ['folder', '/b/'],
  ['clean', '/b'],
])('a slug keeps the link style %s', async (linkStyle, url) => {
  const { files } = await build({ 'a.md': `${page('slug: b')}[!page.url!]` }, { linkStyle });
  expect(Object.values(files)).toEqual([`<p>${url}</p>\n`]);
});

test("a folder's pattern is not for its own index page, but is for those further down", async () => {
  const { files } = await build({
    'b/_defaults.yaml': 'permalink: /:year/:slug/',
    'b/index.md': '',
    'b/2020-01-01-x/index.md': '',
  });
  expect(Object.keys(files)).toEqual(['2020/x/index.html', 'b/index.html']);
});

test.each([
  ['a: 1\npermalink: /:yaer/', 'bad-address', 'has no "yaer"'],
  ['a: 1\npermalink: /:year/', 'bad-address', 'has no "date"'],
  ['a: 1\npermalink: https://example.org/x', 'bad-address', 'outside the site'],
  ['a: 1\npermalink: /x?y', 'bad-address', 'cannot have'],
  ['a: 1\npermalink: [a, b]', 'bad-address', 'one value'],
  ['a: 1\npermalink: "/{{ x }}/"', 'bad-address', '":title"'],
  ['a: 1\ndate: 2999-01-02 10:00 EST', 'bad-date', 'cannot be read'],
  ['a: 1\nslug: ../../x', 'bad-address', 'outside the site'],
  ['a: 1\naliases: [a, /%2e%2e/x]', 'bad-address', 'outside the site'],
  ['permalink: /:year/\ndate: soon', 'bad-date', 'cannot be read'],
])('%j is an error at its line', async (fields, code, message) => {
  const { files, diagnostics } = await build({ 'p.md': page(fields) });
  expect([files, diagnostics]).toMatchObject([
    {},
    [{ code, file: 'p.md', line: 3, message: expect.stringContaining(message) }],
  ]);
});

test('an unset placeholder in a default names the page too', async () => {
  const { diagnostics } = await build({ '_defaults.yaml': '\npermalink: /:year/', 'a/p.md': '' });
  expect(diagnostics).toMatchObject([
    { file: '_defaults.yaml', line: 2, message: expect.stringContaining('"a/p.md"') },
  ]);
});

test.each([[{ 'b.md': '' }], [{ 'c.md': page('aliases: /B.html') }], [{ 'b.html': '' }]])(
  'an alias cannot take the address of %j',
  async (other) => {
    const { diagnostics } = await build({ 'a.md': page('aliases: b.html'), ...other });
    expect(diagnostics).toMatchObject([{ code: 'output-conflict' }]);
    for (const name of ['a.md', ...Object.keys(other)]) expect(diagnostics[0].message).toContain(`"${name}"`);
  },
);

test('without the plugin, one warning tells of all such pages', async () => {
  const { diagnostics } = await buildSite({
    'a.md': page('draft: true'),
    'b.xdo': page('permalink: /x/'),
    'c.md': page('draft: false'),
  });
  expect(diagnostics).toMatchObject([{ code: 'unheeded-field' }]);
});

test('a pattern is no name of a field', async () => {
  await expect(build({}, {}, { permalink: '/:year/' })).rejects.toThrow('_defaults');
});

test('a draft that lacks what its address needs is shown at its usual one', async () => {
  const { files, diagnostics } = await build({ 'a.md': page('draft: true\npermalink: /:year/') }, { drafts: true });
  expect([Object.keys(files), diagnostics]).toMatchObject([['a.html'], [{ severity: 'warning' }]]);
});

test("Jekyll's way to hide a post holds it back too, and a public folder's defaults stay private", async () => {
  const { files } = await build(
    { '_posts/_defaults.yaml': '', '_posts/a.md': page('published: false'), '_posts/b.md': page('published: true') },
    { public: ['_posts'] },
  );
  expect(Object.keys(files)).toEqual(['_posts/b.html']);
});
