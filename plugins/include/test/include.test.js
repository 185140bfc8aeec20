import { createEngine } from 'web-xdo';
import { renderSite } from 'web-xdo/testing';
import { contentOf, errorOf, withTemplate } from '../../../test/support/pages.js';
import { request } from '../../../test/support/request.js';
import { scratch, startServer, write, xdo } from '../../../test/support/scratch.js';

test.each([
  ['missing-file', 'doc.info', 3, '\n!include.data =- none.dps'],
  ['missing-file', 'doc.info', 2, '!include.template =- none.htmt'],
  ['cycle', 'loop.dps', 2, '!include.data =- loop.dps'],
  ['unclosed-block', 'open.dps', 1, '!include.data =- open.dps'],
  ['outside-site', 'doc.info', 2, '!include.field.a =- //etc/hostname'],
  ['bad-command', 'doc.info', 2, '!include.field =- a'],
  ['bad-command', 'doc.info', 2, '!include.parameters =- GX'],
  ['bad-content-type', 'doc.info', 2, '!content-type =- html'],
  ['broken-hook', 'doc.info', 4, '!include.hooks ==~\nInit() {\n  let 1;\n}\n~== !include.hooks'],
  ['broken-hook', 'doc.info', 5, '!include.hooks ==~\nasync Init() {\n  await 1;\n  null.x;\n}\n~== !include.hooks'],
  ['public-module', 'doc.info', 2, '!include.module =- m.mjs'],
  ['missing-file', 'doc.info', 4, 'a ==\n  text\n  <include src="none">\n== a'],
])('%s at %s:%d', async (code, file, line, fields) => {
  const others = { 'loop.dps': '\n!include.data =- doc.info', 'open.dps': 'a ==\n', 'm.mjs': '' };
  expect(await errorOf(withTemplate(fields, '[~a~]', others))).toMatchObject({
    code,
    file,
    line,
    excerpt: expect.anything(),
  });
});

test('when not strict, a hook that throws is a warning', async () => {
  const files = withTemplate("!include.hooks =~ Init() { throw new Error('no'); }\n!include.dta =- x", 'ok');
  const { content, diagnostics } = await renderSite(files, { strict: false });
  expect([content, ...diagnostics.map(({ code }) => code)]).toEqual(['ok', 'unknown-command', 'broken-hook']);
});

test('a value without a prefix is only a fallback, and reserved names are dropped', async () => {
  const files = withTemplate(
    '!include.parameters =- gG\n!include.data =- d.dps',
    '[~a~][~b~][~c~][~G_x~][~param.p~]|[~G__NAMES~]|[~G_c~]',
    {
      'd.dps': 'a =- A\n!include.parameters =- G',
      '_data/b.json': '"B"',
    },
  );
  expect(await contentOf(files, { request: { query: 'a=1&b=2&c=3&G_x=4&param.p=5' } })).toBe('AB3|a,b,c,G_x,param.p|3');
});

test("an ancestor's hooks do not run", async () => {
  const files = {
    'a.xdo': '<parent/>',
    'index.info': "title =- T\n!include.hooks =~ Init(doc) { doc.set('title', 'ran') }",
  };
  expect(await contentOf(files)).toBe('<a href="./">T</a>');
});

test.each(['_m.mjs', '_m.ts'])('an edit to %s is imported anew', async (name) => {
  const hook = (word) => `export const Init = (doc) => doc.set('a', '${word}');`;
  const cwd = scratch(withTemplate(`!include.module =- ./${name}`, '[~a~]', { [name]: hook('one') }));
  const server = await startServer(cwd, ['dev']);
  expect((await request(server.url, '/doc')).text).toMatch(/^one/);
  write(cwd, { [name]: hook('two') });
  expect((await request(server.url, '/doc')).text).toMatch(/^two/);
  await server.stop();
});

test('a visitor who is redirected does not get the template', async () => {
  const files = withTemplate(
    "!include.hooks =~ Init(doc) { doc.setSignal('HTTP_REDIRECT', '/in') }",
    '<include src="[~user~].xdo">',
  );
  expect(await (await createEngine({}, { files })).render('doc.info')).toMatchObject({ redirect: '/in', content: '' });
});

test('packages and files are imported one a line, and hooks can require', async () => {
  const fields = `!include.module ==\nword\n_m.js\n== !include.module
!include.hooks =~ Init(doc) { console.log('noise'); doc.set('a', doc.modules.word.it + doc.modules['_m.js'].it + require('node:path').sep) }`;
  const cwd = scratch(
    withTemplate(fields, '[~a~]', {
      '_m.js': 'export const it = 2;',
      'node_modules/word/index.js': 'exports.it = "w";',
    }),
  );
  expect(await xdo(cwd, ['render', 'doc.info'])).toEqual({ code: 0, stdout: 'w2/', stderr: 'noise\n' });
});
