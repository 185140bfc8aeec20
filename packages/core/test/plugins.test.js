import { createEngine, html, XdoError } from 'web-xdo';
import { renderSite } from 'web-xdo/testing';
import { contentOf, errorOf, withHooks, withTags, withTemplate } from '../../../test/support/pages.js';

describe('html', () => {
  test('escapes all but markup, and joins lists', () => {
    expect(String(html`${'<&amp;'}${html`<b>`}${[1, html.raw('<i>')]}${null}${false}${0}`)).toBe(
      '&lt;&amp;amp;<b>1<i>0',
    );
  });

  test('refuses a promise', () => expect(() => html`${Promise.resolve()}`).toThrow('Await it'));
});

describe('a tag', () => {
  test('gets decoded attributes, and rebuilds only what it changes', async () => {
    const render = (tag) => {
      tag.addClass('b');
      tag.addClass('a');
      tag.setAttribute('n', `${tag.attributes.title}"`);
      tag.removeAttribute('gone');
      tag.rename('y');
      return tag.rebuild();
    };
    const page = "<X  CLASS='a' gone title=&lt;&#38; n >.</X>";
    expect(await contentOf(page, withTags({ x: { content: 'flow', render } }))).toBe(
      '<y  CLASS=\'a b\' title=&lt;&#38; n="&lt;&amp;&quot;" >.</y>',
    );
  });

  test('gives a result that is never searched again', async () => {
    expect(await contentOf('<x>', withTags({ x: { render: () => '<x>[~a~]' } }))).toBe('<x>[~a~]');
  });

  test('runs in order with asynchronous ones', async () => {
    const tags = { later: { content: true, render: async (_tag, context) => `(${await context.renderContent()})` } };
    const page =
      '<later>[~a~]<property name="a" value="1"></later>[~a~]<later><later>[~a~]</later></later><property name="a" value="2">';
    expect(await contentOf(page, withTags(tags))).toBe('(2)1((1))');
  });

  test('reaches its caller, the top page and the ancestors', async () => {
    const render = async (_tag, { page }) =>
      [page.path, page.caller.path, page.top.url, ...(await page.top.ancestors()).map(({ url }) => url)].join();
    const files = { 'a/p.xdo': '<include src="/_i.xdo">', '_i.xdo': '<x>', 'a/index.md': '', 'index.info': '' };
    expect(await renderSite(files, withTags({ x: { render } }))).toMatchObject({
      content: '/_i.xdo,/a/p.xdo,/a/p.html,/,/a/',
      filesRead: ['_i.xdo', 'a/index.md', 'a/p.xdo', 'index.info'],
    });
  });

  test('can call the one that it hides, whatever content it takes', async () => {
    const around = { render: async (_tag, context) => `{${await context.renderHidden()}}` };
    const options = withTags({ wrapper: around, a: { ...around, content: true }, b: { ...around, content: true } });
    const files = {
      'index.xdo': '<wrapper src="_w.xdo"><a href="/">x</a><b c>y</b></wrapper>',
      '_w.xdo': '(<wrapper-content>)',
    };
    expect(await contentOf(files, options)).toBe('{({<span class="current-page">x</span>}{<b c>y</b>})}');
  });

  test('that replaces <path> still leaves SVG alone', async () => {
    expect(await contentOf('<path><path d=""></path>', withTags({ path: { render: () => '!' } }))).toBe(
      '!<path d=""></path>',
    );
  });

  test('is told of a promise that it printed, and of content that it did not ask for', async () => {
    const render = (_tag, context) => `<b>${context.renderContent()}</b>`;
    const options = withTags({ x: { content: true, render }, y: { render }, later: { render: async () => '' } });
    expect((await errorOf('<x><later></x>', options)).message).toContain('Await');
    expect((await errorOf('<y>a</y>', options)).message).toContain('content: true');
  });

  test('has its declared values checked', async () => {
    const options = withTags({ x: { attributes: { kind: { values: ['a'] } }, render: () => '' } });
    expect(await errorOf('<x kind="a">\n<x kind="b">', options)).toMatchObject({ code: 'bad-attribute', line: 2 });
  });

  test('can be a default for names that nothing else knows', async () => {
    const options = withHooks((hooks) =>
      hooks.resolveTag.tap({ name: 'd', stage: 1 }, () => ({ content: 'flow', render: (tag) => `(${tag.name})` })),
    );
    expect(await contentOf('<p><xdo-root></p>', options)).toBe('(p)/</p>');
  });
});

test('built-in tags can be renamed and switched off', async () => {
  const page = '<if name="x">1<otherwise>2</if><else><path><site-root><i t="<site-root>x<xdo-root>">';
  expect(await contentOf(page, { tags: { else: 'otherwise', path: false, 'xdo-root': 'site-root' } })).toBe(
    '2<else><path>/<i t="/x<xdo-root>">',
  );
  await expect(createEngine({ tags: { pth: false } })).rejects.toThrow('Did you mean "path"?');
});

test('hooks run in order for a document, and plugins come before its own', async () => {
  const options = withHooks((hooks) => {
    hooks.pageLoad.tap('m', (page) => page.fields.add('log', `load ${page.path},`));
    hooks.init.tapAsync('m', (page, done) => done(null, page.fields.add('log', 'init,')));
    hooks.documentFinal.tap('m', async (content) => `${content}final,`);
  });
  const own = "!include.hooks =~ Init(d) { d.add('log', 'Init,') }, DocumentFinal(d, n, p) { p.content += 'Final' }";
  expect(await contentOf(withTemplate(own, '[~log~]'), options)).toBe(
    'load /doc.info,init,Init,load /t.htmt,final,Final',
  );
});

describe('a plugin at fault is named', () => {
  const never = () => new Promise(() => {});
  const limits = { waitSeconds: 0.05 };

  test.each([
    ['plugin-failed', () => Promise.reject('no')],
    ['plugin-result', () => 7],
    ['plugin-result', async () => undefined],
    ['plugin-stalled', never],
  ])('%s in a tag, even inside another', async (code, render) => {
    const files = { 'index.xdo': '<wrapper src="_w.xdo">\n<x>', '_w.xdo': '<wrapper-content>' };
    expect(await errorOf(files, { ...withTags({ x: { render } }), limits })).toMatchObject({
      code,
      plugin: 'mine',
      file: 'index.xdo',
      line: 2,
    });
  });

  test.each([
    ['init', never, 'plugin-stalled'],
    ['documentFinal', () => ({}), 'plugin-result'],
    ['pageLoad', () => JSON.parse('{'), 'plugin-failed'],
    ['resolveTag', async () => undefined, 'bad-plugin'],
    ['resolveAttribute', () => () => '', 'bad-plugin'],
  ])('in the hook %s', async (hook, tap, code) => {
    const error = await errorOf('<p a="b">', { ...withHooks((hooks) => hooks[hook].tap('other name', tap)), limits });
    expect(error).toMatchObject({ code, plugin: 'mine', file: 'index.xdo', message: expect.stringContaining(hook) });
  });

  test.each([
    [() => ({}), 'Call it'],
    [{ tags: {} }, 'is not a plugin'],
    [{ name: 'p', tag: {} }, 'Did you mean "tags"?'],
    [{ name: 'p', tags: { x: () => '' } }, '"render" function'],
    [{ name: 'p', apiVersion: 2 }, 'needs apiVersion 2'],
    ['web-xdo/plugins/sitemp', 'web-xdo/plugins/sitemap'],
  ])('for its shape: %j', async (plugin, message) => {
    await expect(createEngine({ plugins: [plugin] })).rejects.toThrow(message);
  });

  test("its own error keeps its code and place, and gets the tag's as its chain", async () => {
    const render = () => Promise.reject(new XdoError('Bad.', { code: 'own', file: '/_d.txt', line: 2 }));
    expect(await errorOf({ 'index.xdo': '<x>', '_d.txt': 'a\nb' }, withTags({ x: { render } }))).toMatchObject({
      code: 'own',
      file: '_d.txt',
      excerpt: { text: 'b' },
      chain: [{ file: 'index.xdo', line: 1 }],
    });
  });
});

test.each([
  [{ linkStyle: 'cleen' }, 'Did you mean "clean"?'],
  [{ limits: { dept: 1 } }, 'Did you mean "limits.depth"?'],
  [{ root: 'https://example.org/' }, 'must be a URL path'],
  [{ allow: '../x' }, 'must be a list'],
  [{ encoding: 'klingon' }, 'the name of an encoding'],
])('the config %j is refused', async (config, message) => {
  await expect(createEngine(config)).rejects.toThrow(message);
});

test('interceptors are told of calls, also on a hook that has no taps', async () => {
  const calls = new Set();
  const names = ['resolveTag', 'pageLoad', 'init', 'documentFinal'];
  const plugin = withHooks((hooks) => {
    for (const name of names) hooks[name].intercept({ call: (first) => calls.add(`${name} ${first.path ?? first}`) });
  });
  expect(await contentOf({ 'a.xdo': '<include src="_b.xdo">', '_b.xdo': 'b' }, plugin)).toBe('b');
  expect([...calls]).toEqual([
    'resolveTag include',
    'pageLoad /a.xdo',
    'init /a.xdo',
    'pageLoad /_b.xdo',
    'documentFinal b',
  ]);
});

test('links to other sites are passed over only if every plugin allows it', async () => {
  const page = '<p id="a"><a href="https://a.org/">a</a></p>'.repeat(300);
  const shout = withHooks((hooks) =>
    hooks.resolveAttribute.tap('m', (rewriters) => [...rewriters, (value) => value.toUpperCase()]),
  );
  expect(await contentOf(page, shout)).toBe('<p id="A"><a href="HTTPS://A.ORG/">a</a></p>'.repeat(300));
  expect(await contentOf(page, withTags({ a: { render: () => '<A>' } }))).toBe('<p id="a"><A>a</a></p>'.repeat(300));
  const after = '<a href="/">x<a href="https://a.org/"><b>y</b></a></a>';
  expect(await contentOf(`<b></b>${page}${after}`)).toMatch(
    /<span class="current-page">x<a [^>]*><b>y<\/b><\/a><\/span>$/,
  );
});
