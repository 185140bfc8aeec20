import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratch, tree, xdo } from '../support/scratch.js';

test('--version and --help', async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(await xdo(ROOT, ['--version'])).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
  expect(await xdo(ROOT, ['build', '--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('--no-strict'),
  });
});

test.concurrent.each([
  [[]],
  [['bild']],
  [['render']],
  [['build', '--nope']],
  [['build', 'none']],
  [['build', '--jobs', '0']],
  [['build', '--root', '//x']],
  [['tags', '--config', 'none']],
])('%j is a wrong call', async (parameters) =>
  expect(await xdo(scratch(), parameters)).toMatchObject({ code: 2, stdout: '' }),
);

test('an error has its place, its line and its chain, in colour only when asked', async () => {
  const cwd = scratch(
    { 'site/a.xdo': '<include src="_b.xdo">', 'site/_b.xdo': '\n\t<include src="c">' },
    { source: 'site' },
  );
  expect((await xdo(cwd, ['render', 'site/a.xdo'])).stderr).toBe(
    'site/_b.xdo:2:2: error: Cannot find "c". [missing-file]\n  2 | \t<include src="c">\n    | \t^\n  from site/a.xdo:1:1\n\n',
  );
  const colours = async (env) => (await xdo(cwd, ['render', 'a.xdo'], { env })).stderr.includes('\x1b[');
  expect([await colours({ FORCE_COLOR: '1', NO_COLOR: '' }), await colours({ FORCE_COLOR: '1' })]).toEqual([
    true,
    false,
  ]);
  expect((await xdo(cwd, ['render', 'a.xdo', '--no-strict'])).code).toBe(0);
});

describe('the config', () => {
  const ROOT_IS = "{ root: '/r/' }";

  test.concurrent.each([
    ['package.json', '\ufeff{"xdo":{"root":"/r/"}}'],
    ['.xdorc.json', Buffer.from('\ufeff{"root":"/r/"}', 'utf16le')],
    ['.xdorc', 'root: /r/'],
    ['.config/config.yml', 'other: 1\nxdo:\n  root: /r/'],
    ['.config/xdorc.yaml', 'root: /r/'],
    ['xdo.config.js', `export default ${ROOT_IS};`],
    ['xdo.config.cjs', `module.exports = ${ROOT_IS};`],
    ['xdo.config.mjs', `import { defineConfig } from 'web-xdo'; export default defineConfig(${ROOT_IS});`],
    [
      'xdo.config.ts',
      `import tags from 'web-xdo/plugins/tags'; export default { ...${ROOT_IS}, defaultPlugins: false, plugins: [tags()] };`,
    ],
  ])('is found as %s, from a folder below', async (name, content) => {
    const cwd = scratch({ [name]: content, 'a/b.xdo': '<xdo-root>' });
    expect(await xdo(join(cwd, 'a'), ['render', 'b.xdo'])).toEqual({ code: 0, stdout: '/r/', stderr: '' });
  });

  test.concurrent.each([
    ['.xdorc.json', '{\n"root": "/",\n}', '.xdorc.json:3'],
    ['.xdorc.json', '{\n"strict": "no"}', '.xdorc.json:2'],
    ['xdo.config.ts', '\nexport default { a b };', 'xdo.config.ts:2'],
    ['xdo.config.mjs', '\nexport default { a b };', 'xdo.config.mjs:2'],
    ['xdo.config.ts', '\n\nthrow new Error("no");', 'xdo.config.ts:3'],
    ['xdo.config.ts', 'const config = {};', 'exports nothing'],
    ['.xdorc.json', '{"$import":"./x.json"}', 'not supported'],
    ['.xdorc.json', '{"plugins":["sitemap"]}', 'Did you mean "web-xdo/plugins/sitemap"?'],
    ['xdo.config.mjs', 'export default () => ({});', 'not a function'],
    ['xdo.config.mjs', 'await new Promise(() => {});', 'never settles'],
  ])('%s with %j is an error with a place and no stack', async (name, content, part) => {
    const { code, stderr } = await xdo(scratch({ [name]: content }), ['build']);
    expect([code, /^\s+at /m.test(stderr)]).toEqual([1, false]);
    expect(stderr).toContain(part);
  });
});

test.each([
  ['.config/config.json', '// mine\n{}'],
  ['.config/config.yaml', 'a: [b'],
  ['.config/config.js', 'console.log("ran"); throw new Error();'],
])("another tool's %s is left alone", async (name, content) => {
  const cwd = scratch({ [name]: content, 'a.xdo': 'a' });
  expect(await xdo(cwd, ['render', 'a.xdo'])).toEqual({ code: 0, stdout: 'a', stderr: '' });
});

test('a number in a YAML config is a number, and a field prints as it is written', async () => {
  const cwd = scratch({
    '.xdorc.yaml': 'limits: { fileSize: 1e7, waitSeconds: 0.50 }\nfields: { v: 1.10 }',
    'a.xdo': '[~v~]',
  });
  expect(await xdo(cwd, ['render', 'a.xdo'])).toEqual({ code: 0, stdout: '1.10', stderr: '' });
});

test('a config in a legacy encoding is read with a warning', async () => {
  const cwd = scratch({ '.xdorc.json': Buffer.from('{"fields":{"a":"é"}}', 'latin1'), 'a.xdo': '[~a~]' });
  expect(await xdo(cwd, ['render', 'a.xdo'])).toMatchObject({
    stdout: 'é',
    stderr: expect.stringMatching(/^\.xdorc\.json:1: warning/),
  });
});

test('a tag that never settles is named at once, and a timer does not hold the command', async () => {
  const config = (body) => ({
    'a.xdo': '<x>',
    'xdo.config.mjs': `export default { limits: { waitSeconds: 1e6 }, plugins: [{ name: 'p', tags: { x: { render() { ${body} } } } }] };`,
  });
  expect(await xdo(scratch(config('return new Promise(() => {});')), ['build'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/a\.xdo:1:1.*never settles.*\n.*\n.*\n.*"p"/),
  });
  expect((await xdo(scratch(config('setInterval(() => {}, 1000); return "";')), ['build'])).code).toBe(0);
});

test("a plugin's stray error has its place, and the build still ends", async () => {
  const config =
    "export default { plugins: [{ name: 'p', tags: { x: { render() {\nPromise.reject(new Error('stray')); return new Promise((resolve) => setTimeout(resolve, 20, '')); } } } }] };";
  expect(await xdo(scratch({ 'a.xdo': '<x>', 'xdo.config.mjs': config }), ['build'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^xdo\.config\.mjs:2:.*stray.*Built 1 page/s),
  });
});

test('a site that uses no Markdown, data or TypeScript loads no package', async () => {
  const spy =
    "require('node:module').register('data:text/javascript,' + encodeURIComponent(`export function load(url, context, next) { if (url.includes('node_modules')) throw new Error(url); return next(url, context); }`));\nprocess.on('exit', () => console.log(Object.keys(require.cache).filter((path) => path.includes('node_modules')).join()));";
  const cwd = scratch({ 'a.xdo': '<path>[~a~]', '_spy.cjs': spy }, {});
  expect(await xdo(cwd, ['build'], { node: ['--require', './_spy.cjs'] })).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^\s*$/),
  });
});

test('tags lists tags and commands with their plugins', async () => {
  const cwd = scratch({ '_tags/my-card.xdo': '' }, { tags: { path: 'crumbs' } });
  const { stdout } = await xdo(cwd, ['tags']);
  for (const part of [
    '<my-card>  from web-xdo/plugins/components',
    '<crumbs>',
    'src (required)',
    '!include.data  from web-xdo/plugins/include',
  ])
    expect(stdout).toContain(part);
  const { version, tags } = JSON.parse((await xdo(cwd, ['tags', '--html-data'])).stdout);
  expect([version, tags.find(({ name }) => name === 'include').attributes[0].name]).toEqual([1.1, 'src']);
});

test('init writes a site that passes its own check, and overwrites nothing', async () => {
  const cwd = scratch({ 'new/site/about.md': 'mine' });
  expect((await xdo(cwd, ['init', 'new'])).stderr).toContain('Kept new/site/about.md');
  expect(tree(join(cwd, 'new'))).toMatchObject({
    'site/about.md': 'mine',
    '.vscode/xdo.html-data.json': expect.stringContaining('info-card'),
  });
  expect((await xdo(join(cwd, 'new'), ['check'])).stderr).toContain('0 errors, 0 warnings');
});

test('init --minimal writes one page and one layout', async () => {
  const cwd = scratch();
  await xdo(cwd, ['init', '--minimal']);
  expect(Object.keys(tree(join(cwd, 'site'))).sort()).toEqual(['_layout.xdo', 'index.xdo']);
  expect((await xdo(cwd, ['check'])).stderr).toContain('1 page and 0 links: 0 errors, 0 warnings');
});

test('the starter stays quiet when its sample posts give way to one real post', async () => {
  const cwd = scratch();
  await xdo(cwd, ['init']);
  for (const name of Object.keys(tree(join(cwd, 'site/blog'))))
    if (name.endsWith('.md')) rmSync(join(cwd, 'site/blog', name));
  writeFileSync(join(cwd, 'site/blog/2026-01-01-mine.md'), '---\ntitle: Mine\n---\nText.');
  expect((await xdo(cwd, ['check'])).stderr).toContain('0 errors, 0 warnings');
});

describe('cgi', () => {
  const files = {
    'site/a.xdo': '<include src="/top.txt"><include src="<xdo-root>/in.txt"><include src="none">',
    'site/in.txt': 'in',
    'top.txt': 'top ',
    'site/b/list.xdo': '<each pages="c">([~item.from~])</each>',
    'site/b/c/d.info': '!include.parameters =- E\nfrom =- [~E_HTTP_REFERER~]',
    'site/100%25.xdo': '%',
  };
  const call = async (env) => {
    const DOCUMENT_ROOT = scratch(
      { ...files, 'site/go.info': "!include.hooks =~ Init(doc) { doc.setSignal('HTTP_REDIRECT', 'a.xdo') }" },
      { root: '/site/' },
    );
    return (await xdo(scratch(), ['cgi'], { env: { DOCUMENT_ROOT, HTTP_HOST: 'localhost', ...env } })).stdout;
  };

  test.concurrent.each([
    [{ PATH_INFO: '/site/a.xdo' }, /^Status: 200 OK\r\n.*\r\n\r\ntop in$/s],
    [{ PATH_INFO: '/site/100%25.xdo' }, /\r\n\r\n%$/],
    [{ PATH_INFO: '/site/a.xdo', REQUEST_METHOD: 'HEAD' }, /Content-Length: 6.*\r\n\r\n$/s],
    [{ QUERY_STRING: 'p=/site/go.info' }, /^Status: 302.*Location: http:\/\/localhost\/site\/a\.xdo\r/s],
    [
      { PATH_INFO: '/site/go.info', SCRIPT_NAME: '/x.cgi', REQUEST_URI: '/x.cgi/site/go.info' },
      /Location: http:\/\/localhost\/x\.cgi\/site\/a\.xdo\r/,
    ],
    [{ PATH_INFO: '/site/b/list.xdo', HTTP_REFERER: 'visitor' }, /\r\n\r\n\(\)$/],
    [{ QUERY_STRING: 'p=/site/in.txt' }, /^Status: 404/],
  ])('%j', async (env, wanted) => expect(await call(env)).toMatch(wanted));
});
