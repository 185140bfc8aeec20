// Builds dist/ unless it is up to date. npm runs this for each project that links to the checkout, and several may
// install at once: they must not build over each other, nor remove what another is using.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const LOCK = join(ROOT, 'node_modules/.cache/build.lock');

export const changedAt = (path) => statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

export function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { cwd: ROOT, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

function isOutdated() {
  const sources = ['packages', 'plugins']
    .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => join(group, name, 'src')))
    .concat('packages/xdo/scripts')
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)));
  // The bundler writes this file last.
  const built = changedAt('dist/THIRD-PARTY-LICENSES.txt');
  return [...sources, 'package.json'].some((file) => changedAt(file) > built);
}

function takeLock() {
  try {
    writeFileSync(LOCK, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
  }
  try {
    process.kill(Number(readFileSync(LOCK, 'utf8')) || process.pid, 0);
  } catch (error) {
    if (error.code === 'ESRCH') rmSync(LOCK, { force: true });
  }
  return false;
}

export async function buildOnce() {
  if (!isOutdated()) return;
  mkdirSync(join(LOCK, '..'), { recursive: true });
  for (const deadline = Date.now() + 600_000; !takeLock(); ) {
    if (Date.now() > deadline) throw new Error(`Another build of xdo does not end. If there is none, remove ${LOCK}.`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  const release = () => rmSync(LOCK, { force: true });
  process.on('exit', release);
  if (isOutdated()) npm('run --silent build');
  process.off('exit', release);
  release();
}
