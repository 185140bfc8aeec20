import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { systemCode } from '@xdo/core/internal';

/** Locks that this process holds: its own id in any other is left from an earlier process with the same id. */
const held = new Set<string>();

/** When a process started, where the system tells. An id can be given out again, but not with the same start. */
function startOf(pid: number): string {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return fields[0] === 'Z' ? 'ended' : (fields[19] ?? '');
  } catch {
    return '';
  }
}

function isAlive(file: string, owner: string): boolean {
  const [pid = '', host, start] = owner.split(' ');
  // It has only just been made, or is damaged.
  if (!/^[1-9]\d*$/.test(pid) || start === undefined) return Date.now() - statSync(file).mtimeMs < 500;
  // One from another machine came with a restored cache.
  if (host !== hostname()) return false;
  if (Number(pid) === process.pid) return held.has(file);
  try {
    process.kill(Number(pid), 0); // signal 0 only asks whether there is such a process
  } catch (error) {
    if (systemCode(error) !== 'EPERM') return false;
  }
  return startOf(Number(pid)) === start;
}

/** Removes a lock whose owner has ended. It is first moved aside, so that of two waiters only one removes it. */
function clearIfStale(file: string): boolean {
  try {
    const owner = readFileSync(file, 'utf8');
    if (isAlive(file, owner)) return false;
    const aside = `${file}.${process.pid}`;
    renameSync(file, aside);
    if (readFileSync(aside, 'utf8') === owner) rmSync(aside);
    else renameSync(aside, file);
  } catch (error) {
    if (systemCode(error) !== 'ENOENT') throw error;
  }
  return true;
}

/** Waits until no other build holds `file`, and gives the function that lets go of it. */
export async function lock(file: string, onWait: (() => void) | undefined): Promise<() => void> {
  for (let waits = 0; ; ) {
    try {
      writeFileSync(file, `${process.pid} ${hostname()} ${startOf(process.pid)}`, { flag: 'wx' });
      held.add(file);
      return () => {
        held.delete(file);
        rmSync(file, { force: true });
      };
    } catch (error) {
      if (systemCode(error) !== 'EEXIST') throw error;
    }
    if (clearIfStale(file)) continue;
    if (++waits === 20) onWait?.();
    await setTimeout(50);
  }
}
