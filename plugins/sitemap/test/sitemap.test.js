import { createEngine } from 'web-xdo';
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
  const site = { files: {}, paths: () => pages, pages: async () => pages, addRoute: (route) => routes.push(route) };
  await (await createEngine({ siteUrl: CONFIG.siteUrl, plugins: [sitemap()] })).hooks.generate.promise(site);
  const counts = await Promise.all(
    routes.map(async (route) => [route.path, String(await route.render(site)).match(/<loc>/g).length]),
  );
  expect(Object.fromEntries(counts)).toEqual(wanted);
});

test('it needs siteUrl', () => expect(createEngine({ plugins: [sitemap()] })).rejects.toThrow('siteUrl'));
