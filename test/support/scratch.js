// Sites on disk, and the built command to run on them.
import { spawn } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'packages/cli/bin/xdo.js');

const folders = [];
const children = new Set();

/** Stops what a test file started, and removes its folders. */
export function cleanUp() {
  for (const child of children) child.kill('SIGKILL');
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

if (typeof afterAll === 'function') afterAll(cleanUp);

/** A file is text, bytes, `{ base64 }` or `{ link }`. */
export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (typeof content.link === 'string') symlinkSync(content.link, path);
    else writeFileSync(path, content.base64 === undefined ? content : Buffer.from(content.base64, 'base64'));
  }
}

export function scratch(files = {}, config) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'xdo-test-')));
  folders.push(folder);
  write(folder, config ? { ...files, '.xdorc.json': JSON.stringify(config) } : files);
  return folder;
}

/** Every file below a folder, by its path. */
export function tree(folder) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }).sort() : [];
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name.replaceAll(sep, '/'), readFileSync(join(folder, name), 'utf8')]));
}

/** Starts a process. `ended` gives its exit code and output; `output` has what it has printed so far. */
export function start(command, parameters, { cwd, env, input = '' } = {}) {
  const child = spawn(command, parameters, { cwd, env: { ...process.env, NO_COLOR: '1', ...env } });
  const output = { stdout: '', stderr: '' };
  children.add(child);
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  child.stdin.on('error', () => {}).end(input);
  const ended = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => {
      children.delete(child);
      resolve({ ...output, code });
    });
  });
  return { child, output, ended };
}

export function xdo(cwd, parameters, options = {}) {
  return start(process.execPath, [...(options.node ?? []), CLI, ...parameters], { cwd, ...options }).ended;
}

/** Runs a command that must succeed, and gives its standard output. */
export async function run(cwd, command, ...parameters) {
  const { code, stdout, stderr } = await start(command, parameters, { cwd }).ended;
  if (code !== 0) throw new Error(`${command} ${parameters.join(' ')} ended with ${code}:\n${stdout}\n${stderr}`);
  return stdout;
}

/** Asks until there is an answer. The deadline only keeps a broken test from hanging. */
export async function until(ask, seconds = 30) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; ) {
    const answer = await ask();
    if (answer) return answer;
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  throw new Error(`This never came true: ${ask}`);
}

/** `xdo serve` or `xdo dev`, on a free port of this machine. */
export async function startServer(cwd, parameters, node = []) {
  const started = start(process.execPath, [...node, CLI, ...parameters, '--port', '0'], { cwd });
  await until(() => started.output.stdout.includes('\n') || started.child.exitCode !== null);
  const url = started.output.stdout.trim();
  if (!url) throw new Error(started.output.stderr);
  const stop = () => {
    started.child.kill('SIGTERM');
    return started.ended;
  };
  return { ...started, url, stop };
}
