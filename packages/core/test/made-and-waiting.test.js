import { html } from 'web-xdo';
import { buildSite, renderSite } from 'web-xdo/testing';

const withTag = (render, more = {}) => ({
  plugins: [{ name: 'p', tags: { 'x-t': { content: 'optional', render } }, ...more }],
});

describe('made files', () => {
  test('the URL has the root, and the same content is one file', async () => {
    const options = {
      root: '/s/',
      ...withTag((_, context) => context.emit({ name: 'é b.txt', content: context.content.source })),
    };
    const { files } = await buildSite(
      { 'a.xdo': '<x-t>1</x-t>', 'b.xdo': '<x-t>1</x-t>', 'c.xdo': '<x-t>2</x-t>' },
      options,
    );
    expect(files['a.html']).toMatch(/^\/s\/assets\/%C3%A9%20b-\w{12}\.txt$/);
    expect(files['b.html']).toBe(files['a.html']);
    expect(['a.html', 'c.html'].map((page) => files[decodeURI(files[page]).slice(3)])).toEqual(['1', '2']);
  });

  test('work that is put off is not done for a page alone, and its failure has the place of its tag', async () => {
    const make = () => Promise.reject(new Error('no ink'));
    const options = withTag((_, context) => context.emit({ name: 'a.png', key: 'k', make }));
    expect((await renderSite('<x-t>', options)).error).toBeUndefined();
    const { ok, files, diagnostics } = await buildSite({ 'a.xdo': '\n<x-t>' }, options);
    expect([ok, files]).toEqual([false, {}]);
    expect(diagnostics).toMatchObject([
      { plugin: 'p', file: 'a.xdo', line: 2, message: 'Making "a.png" failed: no ink' },
    ]);
  });

  test.each(['../a.txt', '/a.txt', 'a\\b.txt', '', '..', '.htaccess', 'a.', 'a\0', undefined])(
    'the name %j is refused',
    async (name) => {
      const { error } = await renderSite(
        '<x-t>',
        withTag((_, context) => context.emit({ name, content: '' })),
      );
      expect(error).toMatchObject({ plugin: 'p', message: expect.stringContaining('plain name') });
    },
  );

  test('a source or a route at its address is an error that names the plugin', async () => {
    const render = (_, context) => context.emit({ name: 'a.txt', content: 'made' });
    const { content: path } = await renderSite('<x-t>', withTag(render));
    const apply = ({ hooks }) => hooks.generate.tap('p', (site) => site.addRoute({ path, render: () => '' }));
    const bySource = await buildSite({ 'a.xdo': '<x-t>', [path.slice(1)]: 'own' }, withTag(render));
    const byRoute = await buildSite({ 'a.xdo': '<x-t>' }, withTag(render, { apply }));
    for (const { diagnostics } of [bySource, byRoute])
      expect(diagnostics).toMatchObject([{ code: 'output-conflict', plugin: 'p' }]);
    expect(bySource.files[path.slice(1)]).toBe('own');
  });

  test("a visitor's text does not get into one", async () => {
    const options = withTag(async (_, context) =>
      context.emit({ name: 'a.txt', content: await context.renderContent() }),
    );
    const files = { 'a.info': '!include.parameters =- G\n!include.template =- a.htmt', 'a.htmt': '<x-t>[!G_q!]</x-t>' };
    expect((await renderSite(files, { ...options, request: { query: 'q=1' } })).error.code).toBe('request-text');
  });

  test('readBytes is tracked and confined, and a route can give bytes', async () => {
    const bytes = Buffer.from([0, 255, 254]);
    const apply = ({ hooks }) =>
      hooks.generate.tap('p', (site) =>
        site.addRoute({ path: '/b.bin', render: ({ files }) => files.readBytes('/d/_b') }),
      );
    const options = withTag(({ attributes }, context) => context.readBytes(attributes.src).join(), { apply });
    const site = { 'd/a.xdo': '<x-t src="_b">', 'd/_b': bytes };
    expect(await renderSite(site, options)).toMatchObject({ content: '0,255,254', filesRead: ['d/_b', 'd/a.xdo'] });
    expect((await buildSite(site, options)).files['b.bin']).toEqual(bytes);
    expect((await renderSite('<x-t src="../b">', options)).error.code).toBe('outside-site');
  });
});

describe('output that waits', () => {
  const length = (_, context) => context.defer(async ({ content }) => `(${content.length})`);

  test('it sees the whole page, and the final hook sees it', async () => {
    const apply = ({ hooks }) => hooks.documentFinal.tap('p', (content) => content.replaceAll('(', '['));
    const site = { 'a.xdo': '<wrapper src="_w.xdo"><x-t/>abc', '_w.xdo': '<x-t/><wrapper-content>de' };
    expect((await renderSite(site, withTag(length, { apply }))).content).toBe('[5)[5)abcde');
  });

  test('it works in a feed, and nothing of it is in what is collected', async () => {
    const options = withTag(async (tag, context) => {
      if (!context.content) return length(tag, context);
      context.collect('seen', `${await context.renderContent()}`);
      return context.defer(({ collected }) => JSON.stringify(collected.seen));
    });
    options.plugins.push(['web-xdo/plugins/feed', { pages: '/', title: 'T', author: 'A' }]);
    const site = { 'a.md': '---\ntitle: A\ndate: 2020-01-01\n---\n<div><x-t>a<x-t/>b</x-t><x-t/></div>' };
    const { files } = await buildSite(site, { ...options, siteUrl: 'https://example.org' });
    expect(files['a.html']).toBe('<div>["ab"](11)</div>');
    expect(files['feed.xml']).toContain('(11)');
    expect(JSON.stringify(files)).not.toMatch(/[\uFDD0-\uFDEF]/);
  });

  test('it can hold more of its kind, but not for ever', async () => {
    const nested = withTag((_, context) => context.defer(async () => html`[${await context.renderContent()}]`));
    expect((await renderSite('<x-t>a<x-t>b</x-t></x-t>', nested)).content).toBe('[a[b]]');
    const endless = (context) => context.defer(() => endless(context));
    expect(
      (
        await renderSite(
          '<x-t/>',
          withTag((_, context) => endless(context)),
        )
      ).error.code,
    ).toBe('limit');
  });

  test('a failure has the place of its tag', async () => {
    const { error } = await renderSite(
      'a\n<x-t/>',
      withTag((_, context) => context.defer(() => 5)),
    );
    expect(error).toMatchObject({ code: 'plugin-result', plugin: 'p', line: 2 });
  });

  test('one that is kept for another page is an error there', async () => {
    const options = withTag((tag, context) => context.page.files.remember('p', () => length(tag, context)));
    const { files, diagnostics } = await buildSite({ 'a.xdo': '<x-t/>', 'b.xdo': '<x-t/>' }, options);
    expect([files, diagnostics]).toMatchObject([{ 'a.html': '(0)' }, [{ code: 'bad-plugin', file: 'b.xdo' }]]);
  });

  test("a visitor's text is judged where it lands", async () => {
    const options = withTag((_, context) =>
      context.defer(async () => `<script>${await context.renderContent()}</script>`),
    );
    const files = { 'a.info': '!include.parameters =- G\n!include.template =- a.htmt', 'a.htmt': '<x-t>[!G_q!]</x-t>' };
    expect((await renderSite(files, { ...options, request: { query: 'q=1' } })).error.code).toBe('request-text');
  });
});
