import { chmodSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { CLI, run, scratch, start, startServer, tree, until, write, xdo } from '../support/scratch.js';

const built = (cwd) => tree(join(cwd, 'dist'));

describe('what git ignores', () => {
  const FILES = {
    '.gitignore': '*.log\n/keys/\ndist\n',
    'a/.gitignore': '!kept.log\nown.txt',
    ...Object.fromEntries(
      ['x.log', 'keys/k', 'a/kept.log', 'a/own.txt', 'a/keys/k', 'own.txt'].map((name) => [name, '']),
    ),
  };
  const told = ({ stderr }) => [...stderr.matchAll(/git ignores: (.*?)\. To keep/g)].map(([, names]) => names);

  test('is told once, by build, check and serve', async () => {
    const cwd = scratch(FILES);
    const results = [
      await xdo(cwd, ['build']),
      await xdo(cwd, ['check']),
      await (await startServer(cwd, ['serve'])).stop(),
    ];
    for (const result of results) expect(told(result)).toEqual(['"a/own.txt", "keys/k", "x.log"']);
  });

  test('unless it is named as public, is tracked, or the source is a folder of its own', async () => {
    const cwd = scratch(FILES, { public: ['keys'], private: ['a/own.txt'] });
    await run(cwd, 'sh', '-c', 'git init -q && git add -f x.log');
    expect(told(await xdo(cwd, ['build']))).toEqual([]);
    expect(told(await xdo(scratch(FILES, { source: 'a' }), ['build']))).toEqual([]);
  });

  test('counts from the top of the repository, unless that ignores the whole project', async () => {
    const cwd = scratch({
      '.git/info/exclude': 'b.txt',
      '.gitignore': '/p/a.txt\nq',
      'p/a.txt': '',
      'p/b.txt': '',
      'q/a.txt': '',
    });
    expect(told(await xdo(join(cwd, 'p'), ['build']))).toEqual(['"a.txt", "b.txt"']);
    expect(told(await xdo(join(cwd, 'q'), ['build']))).toEqual([]);
  });
});

describe('a source inside the last one', () => {
  const FILES = { 'site/index.xdo': 'home', 'site/blog/index.xdo': 'blog' };

  test.each(['this version', 'the first release'])('is refused where %s built the output', async (version) => {
    const cwd = scratch(FILES);
    await xdo(cwd, ['build', 'site']);
    const note = readdirSync(join(cwd, '.xdo')).find((name) => name.startsWith('source-'));
    if (version === 'the first release') rmSync(join(cwd, '.xdo', note));
    expect(await xdo(cwd, ['build', 'site/blog'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('[inner-source]'),
    });
    expect(built(cwd)).toEqual({ 'index.html': 'home', 'blog/index.html': 'blog' });
    expect((await xdo(cwd, ['build', 'site/blog', '--out', 'other'])).code).toBe(0);
    rmSync(join(cwd, 'dist'), { recursive: true });
    await xdo(cwd, ['build', 'site/blog']);
    expect(built(cwd)).toEqual({ 'index.html': 'blog' });
  });

  test('is fine where the site has moved there', async () => {
    const cwd = scratch({ 'a.xdo': 'a' });
    await xdo(cwd, ['build']);
    mkdirSync(join(cwd, 'site'));
    renameSync(join(cwd, 'a.xdo'), join(cwd, 'site/a.xdo'));
    expect((await xdo(cwd, ['build', 'site'])).code).toBe(0);
  });
});

test("a copy follows its source's permissions", async () => {
  const cwd = scratch({ 'a.sh': '' });
  for (const mode of [0o600, 0o755]) {
    chmodSync(join(cwd, 'a.sh'), mode);
    await xdo(cwd, ['build']);
    expect(statSync(join(cwd, 'dist/a.sh')).mode & 0o777).toBe(mode);
  }
});

test.each(['build', 'check'])('%s warns of outputs that differ only in letter case', async (command) => {
  const { code, stderr } = await xdo(scratch({ 'About.md': '', 'about.xdo': '', 'A/x.txt': '', 'a/y.txt': '' }), [
    command,
  ]);
  expect([code, stderr.match(/".*" differ only/g)]).toEqual([0, ['"About.html" and "about.html" differ only']]);
});

describe('with the errors of Windows and macOS', () => {
  /** Builds with a function of `node:fs` that throws `code` whenever `when` holds of its last argument and its count of calls. */
  function buildWith(cwd, name, code, when) {
    const preload = `const fs = require('node:fs'); const real = fs.${name}; const calls = new Map();
fs.${name} = (...all) => {
  const file = all.at(-1);
  calls.set(file, (calls.get(file) ?? 0) + 1);
  if ((${when})(file, calls.get(file))) throw Object.assign(new Error('injected'), { code: '${code}' });
  return real(...all);
};
require('node:module').syncBuiltinESMExports();`;
    return xdo(cwd, ['build'], { node: ['--require', join(scratch({ 'p.cjs': preload }), 'p.cjs')] });
  }

  test.each(['EPERM', 'EBUSY'])('a file that is in use for a moment (%s) is replaced, or removed', async (code) => {
    const cwd = scratch({ 'a.xdo': 'old', 'b.xdo': '' });
    await xdo(cwd, ['build']);
    write(cwd, { 'a.xdo': 'new' });
    expect((await buildWith(cwd, 'renameSync', code, '(_, calls) => calls < 4')).code).toBe(0);
    rmSync(join(cwd, 'b.xdo'));
    expect((await buildWith(cwd, 'unlinkSync', code, '(_, calls) => calls < 4')).code).toBe(0);
    expect(built(cwd)).toEqual({ 'a.html': 'new' });
  });

  test('one that stays in use is an error, and keeps its content', async () => {
    const cwd = scratch({ 'a.xdo': 'old' });
    await xdo(cwd, ['build']);
    write(cwd, { 'a.xdo': 'new' });
    const { stderr } = await buildWith(cwd, 'renameSync', 'EPERM', '(file) => file.endsWith("a.html")');
    expect([stderr, built(cwd)]).toEqual([expect.stringMatching(/a\.html.*EPERM/), { 'a.html': 'old' }]);
  });

  test("a folder in an old file's place is left", async () => {
    const cwd = scratch({ 'a.txt': '' });
    await xdo(cwd, ['build']);
    for (const name of ['a.txt', 'dist/a.txt']) rmSync(join(cwd, name));
    write(cwd, { 'dist/a.txt/mine': '' });
    const { code } = await buildWith(cwd, 'unlinkSync', 'EPERM', '(file) => fs.statSync(file).isDirectory()');
    expect([code, built(cwd)]).toEqual([0, { 'a.txt/mine': '' }]);
  });
});

describe.each([
  ['on another machine', '1 elsewhere 5'],
  ['on a system that does not tell when a process started', `${process.pid} ${hostname()} `],
])('a lock whose owner is %s', (_name, owner) => {
  test('is waited for until it is no longer renewed', async () => {
    const cwd = scratch({ 'a.xdo': 'a', '.xdo/lock': owner });
    const { output, ended } = start(process.execPath, [CLI, 'build'], { cwd });
    await until(() => output.stderr.includes('Waiting for another build'));
    expect(built(cwd)).toEqual({});
    utimesSync(join(cwd, '.xdo/lock'), 1, 1);
    expect([(await ended).code, built(cwd)]).toEqual([0, { 'a.html': 'a' }]);
  });
});

test('a build renews its lock', async () => {
  const config = `import { statSync } from 'node:fs';
const renewed = () => statSync('.xdo/lock').mtimeMs;
export default { plugins: [{ name: 'p', tags: { x: { async render() {
  for (const first = renewed(); renewed() === first; ) await new Promise((resolve) => setTimeout(resolve, 50));
  return 'renewed';
} } } }] };`;
  const cwd = scratch({ 'a.xdo': '<x>', 'xdo.config.mjs': config });
  await xdo(cwd, ['build']);
  expect(built(cwd)).toEqual({ 'a.html': 'renewed' });
});
