import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, scratch, start, tree, until, write } from '../support/scratch.js';

const plugin = (text) => `export default { name: 'p', tags: { 'x-p': { render: () => '${text}' } } };`;

test('xdo build --watch follows pages, parts, copies and code, through errors too', async () => {
  const cwd = scratch(
    { 'a.xdo': '<include src="_i.xdo"><x-p>', '_i.xdo': '1', '_p.mjs': plugin('p') },
    { plugins: ['./_p.mjs'] },
  );
  const { child, output, ended } = start(process.execPath, [CLI, 'build', '--watch'], { cwd });
  const steps = [
    [() => {}, 'Built 1 page', { 'a.html': '1p' }],
    [() => write(cwd, { '_i.xdo': '2' }), 'Built 1 page', { 'a.html': '2p' }],
    [() => write(cwd, { '_i.xdo': '<include src="_d/j.xdo">' }), '1 failed', { 'a.html': '2p' }],
    [() => write(cwd, { '_d/j.xdo': '3' }), 'Built 1 page', { 'a.html': '3p' }],
    [() => write(cwd, { '_p.mjs': 'export default {' }), 'error', { 'a.html': '3p' }],
    [() => write(cwd, { '_p.mjs': plugin('q') }), 'Built 1 page', { 'a.html': '3q' }],
    [() => write(cwd, { 'd/s.css': 'a' }), '1 file copied', { 'a.html': '3q', 'd/s.css': 'a' }],
    [() => write(cwd, { 'd/s.css': 'b' }), '1 file copied', { 'a.html': '3q', 'd/s.css': 'b' }],
    [() => rmSync(join(cwd, 'a.xdo')), '1 removed', { 'd/s.css': 'b' }],
  ];
  for (const [edit, told, files] of steps) {
    output.stderr = '';
    edit();
    await until(() => output.stderr.includes(told));
    expect(tree(join(cwd, 'dist'))).toEqual(files);
  }
  child.kill('SIGINT');
  expect((await ended).code).toBe(0);
}, 120_000);
