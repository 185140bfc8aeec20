import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, scratch, write } from '../support/scratch.js';
import { siteFiles } from './site.js';

export const RUNS = Number(process.env.RUNS ?? 5);
export const PAGES = 10_000;
export const xdoCommand = (...parameters) => [process.execPath, CLI, ...parameters];
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
export const times = (ratio) => `${ratio.toFixed(2)}×`;

/** A new folder each time, so that no cache is warm, and flushed, so that writing it is not on the clock. */
export function newSite(tool, { pages = PAGES, markdown = false, change = (_path, text) => text, files = {} } = {}) {
  const folder = scratch();
  for (const [path, text] of siteFiles(tool, pages, markdown)) write(folder, { [path]: change(path, text) });
  write(folder, files);
  execFileSync('sync');
  return folder;
}

/** Throws unless a build made the expected site, but for white space between tags. */
export function verify(folder, pages = PAGES) {
  const tidy = (text) => text.replace(/>\s+</g, '><').trim();
  for (const [path, text] of siteFiles('expected', pages))
    if (tidy(readFileSync(join(folder, path), 'utf8')) !== tidy(text)) throw new Error(`${path} is wrong in ${folder}`);
}

/** Wall time and peak memory of whole commands, by label. */
export class Samples {
  #runs = new Map();
  #report = join(scratch(), 'time');

  measure(label, cwd, command, { env = process.env, status: wanted = 0 } = {}) {
    const started = performance.now();
    const { status, stderr, error } = spawnSync('time', ['-f', '%M', '-o', this.#report, ...command], {
      cwd,
      env,
      stdio: ['ignore', 'ignore', 'pipe'],
      maxBuffer: 1e9,
    });
    const seconds = (performance.now() - started) / 1000;
    if (status !== wanted) throw new Error(`${label} failed: ${error ?? stderr.slice(0, 2000)}`);
    const megabytes = Number(/\d+\s*$/.exec(readFileSync(this.#report, 'utf8'))) / 1024;
    this.#runs.set(label, [...(this.#runs.get(label) ?? []), { seconds, megabytes }]);
  }

  seconds(label) {
    return median(this.#runs.get(label).map(({ seconds }) => seconds));
  }

  megabytes(label) {
    return median(this.#runs.get(label).map(({ megabytes }) => megabytes));
  }

  /** The medians, each with its ratio to the peer's: as speed if `faster`, else as time. */
  print(peer, faster = false) {
    for (const label of this.#runs.keys()) {
      const ratio = this.seconds(label) / this.seconds(peer);
      const compared =
        label === peer ? '' : faster ? `${times(1 / ratio)} as fast as ${peer}` : `${times(ratio)} the time of ${peer}`;
      console.log(
        `  ${label.padEnd(28)} ${this.seconds(label).toFixed(3).padStart(7)} s ${this.megabytes(label).toFixed(0).padStart(5)} MB  ${compared}`,
      );
    }
  }
}
