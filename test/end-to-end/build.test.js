import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, ROOT, run, scratch, start, tree, until, write, xdo } from '../support/scratch.js';

const built = (cwd) => tree(join(cwd, 'dist'));
const SITE = {
  'index.xdo': '<wrapper src="_w.xdo">home',
  'a/b.xdo': 'b<include src="x.txt" optional>',
  '_w.xdo': '(<wrapper-content>)',
  'a/i.png': 'png',
};
const OUTPUT = { 'index.html': '(home)', 'a/b.html': 'b', 'a/i.png': 'png' };
const many = (count, page) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`d${n % 20}/p${n}.xdo`, page(n)]));

async function builtSite(files = SITE, config) {
  const cwd = scratch(files, config);
  expect(await xdo(cwd, ['build'])).toMatchObject({ code: 0, stdout: '' });
  return cwd;
}

/** The pages that a build renders, with the reasons. */
async function rebuilt(cwd, ...flags) {
  const { stderr } = await xdo(cwd, ['build', '--verbose', ...flags]);
  return Object.fromEntries([...stderr.matchAll(/^(\S+\.\w+): (.*)$/gm)].map(([, file, reason]) => [file, reason]));
}

describe('what is published', () => {
  test('pages, documents and public files, and nothing private', async () => {
    const secret = [
      '_p/a.txt',
      '.env',
      'node_modules/x/a.js',
      'package-lock.json',
      't.dps',
      'a.xdo~',
      '#a#',
      'a.css.bak',
      'Thumbs.db',
      'drafts/a.xdo',
      'b/c.psd',
    ];
    const open = ['.well-known/a', '.nojekyll', '_redirects', '_next/a.js', 'café #%.TXT'];
    const cwd = await builtSite({
      ...Object.fromEntries([...secret, ...open].map((name) => [name, 'x'])),
      'xdo.config.mjs': "import './helper.mjs'; export default { private: ['drafts', '*.psd'], public: ['_next/**'] };",
      'helper.mjs': '',
      'P.XDO': '',
      'real/a.txt': '',
      alias: { link: 'real' },
      'data.info': '!include.template =- t.dps\n!content-type =- application/json',
      'dump.info': '',
      'no.info': "!include.hooks =~ Init(doc) { doc.setSignal('HTTP_DECLINED') }",
      'go.info': "!include.hooks =~ Init(doc) { doc.setSignal('HTTP_REDIRECT', 'P.html') }",
    });
    expect(Object.keys(built(cwd)).sort()).toEqual(
      [...open, 'P.html', 'alias/a.txt', 'real/a.txt', 'data.json', 'go.html'].sort(),
    );
    expect(built(cwd)['go.html']).toContain('content="0; url=/P.html"');
    expect(readFileSync(join(cwd, '.xdo/.gitignore'), 'utf8')).toBe('*\n');
  });

  test('links that loop or leave, and tags in copied HTML, are reported', async () => {
    const cwd = scratch({
      'site/a/up': { link: '..' },
      'site/out.txt': { link: '../key' },
      key: '',
      'site/x.html': '\n<include src="a">',
    });
    const { code, stderr } = await xdo(cwd, ['build', 'site']);
    expect([code, Object.keys(built(cwd))]).toEqual([1, ['x.html']]);
    for (const part of [
      /a\/up: error.*link-loop/,
      /out\.txt: warning.*unpublished-link/,
      /x\.html:2: warning.*pageExtensions/,
    ])
      expect(stderr).toMatch(part);
  });
});

describe('faults', () => {
  test('one in a shared file is told once, the rest is built, and failing pages keep their last output', async () => {
    const cwd = await builtSite({ ...SITE, 'c.xdo': '<wrapper src="_w.xdo">' });
    write(cwd, { '_w.xdo': '<include src="none">', 'a/b.xdo': 'new', 'd.xdo': '<wrapper src="_w.xdo">' });
    const { code, stderr } = await xdo(cwd, ['build']);
    expect([code, stderr.match(/error:/g).length]).toEqual([1, 1]);
    expect(stderr).toContain('in 3 pages: c.xdo, d.xdo, index.xdo');
    expect(built(cwd)).toEqual({ ...OUTPUT, 'c.html': '()', 'a/b.html': 'new' });
  });

  test.each(['.', '..', 'link'])('the output %s is refused before anything is written', async (out) => {
    const cwd = join(scratch({ 'site/a.xdo': '', 'site/link': { link: '.' } }), 'site');
    expect(await xdo(cwd, ['build', '--out', out])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(
        /contains, the source[^]*output-over-source|output-over-source[^]*contains, the source/,
      ),
    });
    expect(readdirSync(cwd)).toEqual(['a.xdo', 'link']);
  });

  test.each([
    [{ 'a.xdo': '', 'a.html/b.xdo': '' }, /"a\.xdo" and a folder/],
    [{ 'a.md': '', 'a.xdo': '' }, /"a\.md" and "a\.xdo"/],
    [{ 'a.info': '!content-type =- text/css', 'a.css': '' }, /"a\.css" and "a\.info"/],
  ])('two sources with one output are both named', async (files, message) => {
    expect(await xdo(scratch(files), ['build'])).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  });

  test('a full disk is named, leaves the old file whole, and the next build is clean', async () => {
    const cwd = await builtSite();
    const large = 'x'.repeat(200_000);
    write(cwd, { 'a/b.xdo': large, 'new.xdo': large });
    // A limit on the size of files fails a write halfway, as a full disk does.
    const limited = await start('sh', ['-c', 'ulimit -f 100; exec "$0" "$1" build', process.execPath, CLI], { cwd })
      .ended;
    expect(limited).toMatchObject({ code: 1, stderr: expect.stringMatching(/Cannot write .*b\.html: .*EFBIG/) });
    expect(built(cwd)).toEqual(OUTPUT);
    await xdo(cwd, ['build']);
    expect(built(cwd)).toEqual({ ...OUTPUT, 'a/b.html': large, 'new.html': large });
  });

  test('a runaway page is refused under a small heap', async () => {
    const values = Array.from({ length: 9 }, (_, n) => `f${n} =- ${`[!f${n + 1}!]`.repeat(30)}`);
    const cwd = scratch({
      'a.info': ['!include.template =- t.htmt', ...values, `f9 =- ${'<'.repeat(5000)}`].join('\n'),
      't.htmt': '[~f0~]',
    });
    expect(await xdo(cwd, ['build'], { node: ['--max-old-space-size=64'] })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('[limit]'),
    });
  });
});

describe('rebuilds', () => {
  test('only what changed, with the reason', async () => {
    const cwd = await builtSite();
    expect(await rebuilt(cwd)).toEqual({});
    write(cwd, { '_w.xdo': '[<wrapper-content>]' });
    expect(await rebuilt(cwd)).toEqual({ 'index.xdo': '_w.xdo changed' });
    write(cwd, { 'a/x.txt': '!' });
    rmSync(join(cwd, 'dist/index.html'));
    expect(await rebuilt(cwd)).toEqual({ 'a/b.xdo': 'a/x.txt came or went', 'index.xdo': 'its output is missing' });
    expect(await rebuilt(cwd, '--root', '/r/')).toMatchObject({ 'index.xdo': 'the setting "root" changed' });
    expect(Object.keys(await rebuilt(cwd, '--root', '/r/', '--force'))).toHaveLength(2);
  });

  test("the config's imports, a pack's version and a cacheKey count", async () => {
    const pack = (version) => JSON.stringify({ version, type: 'module', exports: './index.js' });
    const cwd = await builtSite({
      'a.xdo': '',
      'xdo.config.ts': "import { fields } from './_more.js'; export default { fields, plugins: ['pack'] };",
      '_more.ts': 'export const fields = {};',
      'node_modules/pack/package.json': pack('1.0.0'),
      'node_modules/pack/index.js':
        "import fs from 'node:fs'; export default { name: 'pack', cacheKey: String(fs.existsSync('.key')) };",
    });
    for (const [name, text, reason] of [
      ['_more.ts', 'export const fields = { };', '_more.ts changed'],
      ['node_modules/pack/package.json', pack('1.0.1'), 'node_modules/pack/package.json changed'],
      ['.key', '', 'the cacheKey of "pack" changed'],
    ]) {
      write(cwd, { [name]: text });
      expect(await rebuilt(cwd)).toEqual({ 'a.xdo': reason });
    }
  });

  test.each([
    [
      'a linked pack',
      "import word from 'pack/word';",
      {
        'node_modules/pack': { link: '../_pack' },
        '_pack/package.json': '{"type":"module","exports":{"./*":{"import":"./*.js"}}}',
      },
    ],
    [
      'an import map',
      "import word from '#word';",
      { 'package.json': '{"type":"module","imports":{"#word":"./_pack/word.js"}}' },
    ],
    [
      'what looks like a comment',
      "const glob = `a/*`;\nconst { default: word } = await import('./_pack/word.js'); /** */",
      { 'package.json': '{"type":"module"}' },
    ],
  ])('an import is followed through %s', async (_name, head, files) => {
    const config = `${head}\nexport default { plugins: [{ name: 'p', tags: { x: { render: () => word + process.env.WORD } } }] };`;
    const cwd = await builtSite({
      ...files,
      'a.xdo': '<x>',
      'xdo.config.mjs': config,
      '_pack/word.js': "export default 'one';",
    });
    write(cwd, { '_pack/word.js': "export default 'two';" });
    await xdo(cwd, ['build']);
    expect(built(cwd)['a.html']).toBe('twoundefined');
    await xdo(cwd, ['build'], { env: { WORD: '!' } });
    expect(built(cwd)['a.html']).toBe('two!');
  });

  const paths = { 'tsconfig.json': '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } /* */ }' };
  const alias = { 'package.json': '{"type":"module","imports":{"#word":{"import":"./lib/word.js"}}}' };
  test.concurrent.each([
    ['xdo.config.js', "import word from '#word';", 'lib/word.js', alias],
    ['xdo.config.mjs', "import word from '#word';", 'lib/word.js', alias],
    ['xdo.config.ts', "import word from '@lib/word';", 'lib/word.ts', paths],
    ['xdo.config.mjs', "import word from '@lib/word';", 'lib/word.js', paths],
    ['xdo.config.mjs', "import word from './lib/word';", 'lib/word.mjs', {}],
    ['xdo.config.ts', "import word from './lib';", 'lib/index.mts', {}],
    ['xdo.config.mjs', "const { default: word } = await import('./lib/' + 'word.mjs');", 'lib/word.mjs', {}],
    ['xdo.config.ts', 'const { default: word } = await import(`./lib/${"word"}.ts`);', 'lib/word.ts', {}],
  ])('%s with `%s` keeps that file private, and follows edits to it', async (name, head, file, others) => {
    const config = `${head}\nexport default { plugins: [{ name: 'p', tags: { x: { render: () => word } } }] };`;
    const cwd = await builtSite({ ...others, 'a.xdo': '<x>', [name]: config, [file]: "export default 'one';" });
    expect(await rebuilt(cwd)).toEqual({});
    write(cwd, { [file]: "export default 'two';" });
    await xdo(cwd, ['build']);
    expect(built(cwd)).toEqual({ 'a.html': 'two' });
  });

  test.concurrent.each([
    'const { SITE_WORD: word } = process.env;',
    "import { env } from 'node:process'; const word = env.SITE_WORD;",
    "const word = process.env['SITE_' + 'word'.toUpperCase()];",
  ])('`%s` is followed', async (head) => {
    const config = `${head}\nexport default { plugins: [{ name: 'p', tags: { x: { render: () => word ?? '' } } }] };`;
    const cwd = await builtSite({ 'a.xdo': '<x>', 'xdo.config.mjs': config });
    await xdo(cwd, ['build'], { env: { SITE_WORD: 'set' } });
    expect(built(cwd)).toEqual({ 'a.html': 'set' });
    expect(await rebuilt(cwd)).toEqual({ 'a.xdo': 'the environment variable SITE_WORD changed' });
  });

  test('code that changed after it was imported is not recorded as built', async () => {
    const plugin = (word) => `import fs from 'node:fs'; if (fs.existsSync('_next')) fs.renameSync('_next', '_p.mjs');
export default { name: 'p', tags: { x: { render: () => '${word}' } } };`;
    const cwd = await builtSite(
      { 'a.xdo': '<x>', '_p.mjs': plugin('one'), _next: plugin('two') },
      { plugins: ['./_p.mjs'] },
    );
    expect([await rebuilt(cwd), built(cwd)]).toEqual([{ 'a.xdo': '_p.mjs changed' }, { 'a.html': 'two' }]);
  });

  test('pages that run code or read the environment are always rebuilt, but not rewritten', async () => {
    const template = '!include.template =- t.htmt\n';
    const cwd = await builtSite({
      'hook.info': `${template}!include.hooks =~ Init() {}`,
      'env.info': `${template}!include.parameters =- E`,
      'query.info': `${template}!include.parameters =- G`,
      'clock.xdo': '<x>',
      't.htmt': '',
      'xdo.config.mjs':
        "export default { plugins: [{ name: 'p', tags: { x: { render: (_, context) => context.volatile() ?? '' } } }] };",
    });
    const before = statSync(join(cwd, 'dist/hook.html'));
    expect(Object.keys(await rebuilt(cwd))).toEqual(['clock.xdo', 'env.info', 'hook.info']);
    expect(statSync(join(cwd, 'dist/hook.html'))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
  });

  test('a copy in another place, where every date differs, is still up to date', async () => {
    const copy = scratch();
    cpSync(await builtSite(), copy, { recursive: true });
    expect((await xdo(copy, ['build'])).stderr).toMatch(/^Built 0 pages .*\(2 up to date\)\.\n$/);
  });

  test('the library uses the cache only for plugins given by name', async () => {
    const script = `import { build } from ${JSON.stringify(join(ROOT, 'dist/index.js'))};
for (const plugins of [[], [], [{ name: 'p' }], [{ name: 'p' }]]) console.log((await build({ plugins }, { jobs: 2 })).rendered);`;
    const cwd = scratch({ ...SITE, 'make.mjs': script });
    expect(await run(cwd, process.execPath, 'make.mjs')).toBe('2\n0\n2\n2\n');
    expect(built(cwd)).toEqual(OUTPUT);
  });
});

describe('the output folder', () => {
  test("loses what has no source, and keeps what is not xdo's", async () => {
    const cwd = await builtSite();
    write(cwd, { 'dist/CNAME': 'mine', 'dist/c.html': 'mine', 'c.xdo': 'page' });
    rmSync(join(cwd, 'a'), { recursive: true });
    write(cwd, { a: 'a file where a folder was' });
    expect(await xdo(cwd, ['build'])).toMatchObject({ code: 1, stderr: expect.stringContaining('[foreign-file]') });
    expect(built(cwd)).toEqual({
      CNAME: 'mine',
      'c.html': 'mine',
      'index.html': '(home)',
      a: 'a file where a folder was',
    });
    expect((await xdo(cwd, ['build', '--overwrite'])).code).toBe(0);
    expect(built(cwd)).toMatchObject({ CNAME: 'mine', 'c.html': 'page' });
  });

  test.each([
    ['cache', (text) => text.slice(0, -40)],
    ['cache', (text) => text.replace(/xdo-cache \d/, 'xdo-cache 9')],
    ['files', (text) => `\0garbage\n${text}["/../victim","/gone"]\n["/cut`],
  ])('a damaged %s file loses nothing that can be read', async (kind, damage) => {
    const cwd = await builtSite({ ...SITE, _other: '' }, { private: ['victim'] });
    const file = join(
      cwd,
      '.xdo',
      readdirSync(join(cwd, '.xdo')).find((name) => name.startsWith(kind)),
    );
    writeFileSync(file, damage(readFileSync(file, 'utf8')));
    rmSync(join(cwd, 'a/b.xdo'));
    write(cwd, { 'index.xdo': 'new', victim: '' });
    expect((await xdo(cwd, ['build'])).code).toBe(0);
    expect([built(cwd), existsSync(join(cwd, 'victim'))]).toEqual([{ 'index.html': 'new', 'a/i.png': 'png' }, true]);
  });

  test('of another build is not published, and a cache restores what an emptied list has lost', async () => {
    const cwd = await builtSite();
    for (const out of ['other', 'dist']) await xdo(cwd, ['build', '--out', out]);
    expect([built(cwd), tree(join(cwd, 'other'))]).toEqual([OUTPUT, OUTPUT]);
    rmSync(join(cwd, 'other'), { recursive: true });
    rmSync(join(cwd, 'a/b.xdo'));
    write(cwd, { '.xdo/files-40t96j9e.txt': '' });
    await xdo(cwd, ['build']);
    expect(Object.keys(built(cwd))).toEqual(['a/i.png', 'index.html']);
  });

  test('follows a route that becomes a folder, and keeps the output of a page that is renamed and broken', async () => {
    const plugin = (path) =>
      `export default { plugins: [{ name: 'p', apply: ({ hooks }) => hooks.generate.tap('p', (site) => site.addRoute({ path: '${path}', render: () => 'r' })) }] };`;
    const cwd = await builtSite({ 'a.xdo': 'good', 'xdo.config.mjs': plugin('feed') });
    rmSync(join(cwd, 'a.xdo'));
    write(cwd, { 'xdo.config.mjs': plugin('feed/index.xml'), 'a.md': '<include>' });
    await xdo(cwd, ['build']);
    expect(built(cwd)).toEqual({ 'a.html': 'good', 'feed/index.xml': 'r' });
  });

  test('the first format of the list of built files is read', async () => {
    const cwd = await builtSite({ 'a.xdo': '' });
    const name = readdirSync(join(cwd, '.xdo')).find((each) => each.startsWith('files'));
    rmSync(join(cwd, '.xdo'), { recursive: true });
    write(cwd, {
      '.xdo/files-40t96j9e.txt': 'xdo-files 1 "/dist"\n["/old.html","/old.xdo"]\n["/feed.xml",""]\n',
      'dist/old.html': '',
      'dist/feed.xml': '',
    });
    await xdo(cwd, ['build']);
    expect([name, built(cwd)]).toEqual(['files-40t96j9e.txt', { 'a.html': '' }]);
  });

  test('after a kill, the next build equals a clean one', async () => {
    const cwd = scratch(many(1500, (n) => `page ${n}`));
    const { child, ended } = start(process.execPath, [CLI, 'build'], { cwd });
    await until(() => existsSync(join(cwd, 'dist/d1')));
    child.kill('SIGKILL');
    await ended;
    for (let n = 0; n < 19; n++) rmSync(join(cwd, `d${n}`), { recursive: true });
    expect((await xdo(cwd, ['build'])).code).toBe(0);
    await xdo(cwd, ['build', '--out', '_clean']);
    expect(readdirSync(join(cwd, 'dist'))).toEqual(['d19']);
    expect(built(cwd)).toEqual(tree(join(cwd, '_clean')));
  });

  test('two builds at once both succeed', async () => {
    const cwd = scratch(many(600, (n) => `page ${n}`));
    mkdirSync(join(cwd, 'dist'));
    const results = await Promise.all([xdo(cwd, ['build']), xdo(cwd, ['build', '--force'])]);
    expect([results.map(({ code }) => code), Object.keys(built(cwd)).length]).toEqual([[0, 0], 600]);
  });
});

test('output and collected data are the same on any number of threads, and from the cache', async () => {
  const config = `import { appendFileSync } from 'node:fs';
import { threadId } from 'node:worker_threads';
export default { plugins: [{
  name: 'p',
  tags: { x: { async render(tag, context) {
    context.collect('n', tag.attributes.n);
    appendFileSync('.threads', threadId + '\\n');
    await new Promise((resolve) => setTimeout(resolve, process.env.PAUSE ?? 0));
    return 'é' + tag.attributes.n;
  } } },
  apply({ hooks }) {
    const all = async (site) => (await site.pages()).map(({ collected }) => collected.n).join();
    hooks.generate.tap('p', (site) => site.addRoute({ path: 'all.txt', render: all }));
    hooks.buildEnd.tap('p', async (site) => console.log((await all(site)).length));
  },
}] };`;
  const cwd = scratch({ ...many(1100, (n) => `<x n="${n}">`), 'xdo.config.mjs': config });
  const alone = await xdo(cwd, ['build', '--jobs', '1', '--out', '_one']);
  await xdo(cwd, ['build', '--jobs', '3', '--out', '_three'], { env: { PAUSE: '60' } });
  expect(new Set(readFileSync(join(cwd, '.threads'), 'utf8').trim().split('\n')).size).toBeGreaterThan(1);
  await xdo(cwd, ['build']);
  const cached = await xdo(cwd, ['build', '--out', '_three'], { env: { PAUSE: '60' } });
  expect(cached).toMatchObject({ stdout: alone.stdout, stderr: expect.stringContaining('1,100 up to date') });
  expect(tree(join(cwd, '_three'))).toEqual(tree(join(cwd, '_one')));
  expect(built(cwd)).toEqual(tree(join(cwd, '_one')));
});
