import { readFileSync, statSync } from 'node:fs';
import { digest } from '@xdo/core/base';
import { type Dependency, type FileService, stampOf } from '@xdo/core/internal';
import type { BuildRecord } from './records.ts';

function whatChanged(dependencies: readonly Dependency[], service: FileService): string | undefined {
  const broken = dependencies.find((dependency) => !service.holds(dependency));
  if (!broken) return undefined;
  if (broken.kind === 'group') return whatChanged(broken.members, service);
  const name = broken.path.slice(1);
  if (broken.kind === 'list') return `the files in ${name || './'} changed`;
  if (broken.kind === 'stem') return `${name}.* came or went`;
  return broken.kind === 'find' ? `${name} came or went` : `${name} changed`;
}

function outputProblem(record: BuildRecord, service: FileService): string | undefined {
  if (record.output === '') return undefined;
  const file = service.settings.output + record.output;
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) return 'its output is missing';
    const stamp = stampOf(stats);
    if (stamp === record.stamp) return undefined;
    // After a fresh checkout every date differs, so the content decides.
    if (record.digest === '' || !stats.isFile() || digest(readFileSync(file)) !== record.digest)
      return 'its output was changed';
    record.stamp = stamp;
    service.restamped = true;
    return undefined;
  } catch {
    return 'its output cannot be read';
  }
}

/** Why a source must be built, or `undefined` if its record still holds. */
export function reasonToBuild(record: BuildRecord | undefined, service: FileService): string | undefined {
  if (!record) return 'it is new';
  if (record.state === 'failed') return 'it failed last time';
  if (record.state === 'volatile') return 'it runs code or reads something untracked';
  return whatChanged(record.dependencies, service) ?? outputProblem(record, service);
}
