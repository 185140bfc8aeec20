import { createEngine, createHandler } from 'web-xdo';
import { scratch, tree, xdo } from '../../../test/support/scratch.js';
import sitemap from '../src/index.ts';

const CONFIG = { siteUrl: 'https://example.org/r/', plugins: ['web-xdo/plugins/sitemap'] };

test('it lists the pages that visitors should find, from the cache too', async () => {
  const files = {
    'index.xdo': '',
    'a&b.md': '---\ndate: 2026-01-02\nupdated: 3 Feb 2026\n---',
    'odd.md': '---\ndate: spring\n---',
    'hidden.md': '---\nsitemap: false\n---',
    '404.xdo': '',
    'moved.info': "!include.hooks =~ Init(doc) { doc.setSignal('HTTP_REDIRECT', '/r/') }",
  };
  const cwd = scratch(files, CONFIG);
  for (const _ of ['cold', 'warm']) {
    expect((await xdo(cwd, ['build'])).stderr).toMatch(/odd\.md: warning: The field date, "spring"/);
    expect(tree(`${cwd}/dist`)['sitemap.xml'].match(/<url>.*/g)).toEqual([
      '<url><loc>https://example.org/r/a%26b.html</loc><lastmod>2026-02-03</lastmod></url>',
      '<url><loc>https://example.org/r/</loc></url>',
      '<url><loc>https://example.org/r/odd.html</loc></url>',
    ]);
  }
});

test('it has copied pages too, but none that hides itself, in a build and on a server', async () => {
  const files = {
    'index.html': '<p>home',
    'a b/old.htm': Buffer.from('<p>caf\xe9 <!-- <meta name="robots" content="noindex"> -->', 'latin1'),
    'google1234.html': 'google-site-verification: google1234.html',
    'hidden.html': '<META NAME=robots CONTENT="none">',
    'moved.html': '<meta http-equiv="refresh" content="0; url=/r/">',
    'fr/404.html': '<p>x',
    'de/404.md': 'x',
    'draft.xdo': '<meta name="robots" content="nofollow, noindex">',
    '_private.html': '<p>x',
  };
  const cwd = scratch(files, CONFIG);
  await xdo(cwd, ['build', '--out', 'other']);
  expect((await xdo(cwd, ['build'])).stderr).not.toContain('warning');
  const built = tree(`${cwd}/dist`)['sitemap.xml'];
  expect(built.match(/(?<=<loc>)[^<]*/g)).toEqual(['https://example.org/r/a%20b/old.htm', 'https://example.org/r/']);
  const served = await createHandler({ ...CONFIG, source: scratch(files) }).fetch(
    new Request('http://localhost/r/sitemap.xml'),
  );
  expect(await served.text()).toBe(built);
});

test.each([
  [50_000, { 'sitemap.xml': 50_000 }],
  [50_001, { 'sitemap-1.xml': 25_000, 'sitemap-2.xml': 25_001, 'sitemap.xml': 2 }],
])('%d pages', async (count, wanted) => {
  const pages = Array.from({ length: count }, (_, n) => ({
    path: `/p${n}.xdo`,
    url: `/${n}.html`,
    contentType: 'text/html',
    collected: {},
  }));
  const routes = [];
  const site = {
    files: {},
    paths: () => pages,
    count: async () => count,
    pages: async () => pages,
    addRoute: (route) => routes.push(route),
  };
  await (await createEngine({ siteUrl: CONFIG.siteUrl, plugins: [sitemap()] })).hooks.generate.promise(site);
  const counts = await Promise.all(
    routes.map(async (route) => [route.path, String(await route.render(site)).match(/<loc>/g).length]),
  );
  expect(Object.fromEntries(counts)).toEqual(wanted);
});

test('it needs siteUrl', () => expect(createEngine({ plugins: [sitemap()] })).rejects.toThrow('siteUrl'));
