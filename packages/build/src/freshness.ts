import { readFileSync, statSync } from 'node:fs';
import { chain, type MaybePromise } from '@xdo/core';
import { digest } from '@xdo/core/base';
import { type Dependency, type FileService, stampOf } from '@xdo/core/files';
import type { BuildRecord } from './records.ts';

/** Names the first of the dependencies that has been found broken. */
function whatChanged(dependencies: readonly Dependency[], service: FileService): string {
  const broken = dependencies.find(({ checked }) => checked !== service.round);
  if (!broken) return 'a file changed';
  if (broken.kind === 'group') return whatChanged(broken.members, service);
  const name = broken.path.slice(1);
  if (broken.kind === 'answer') return `${service.answers.label(broken.path)} changed`;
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
export function reasonToBuild(record: BuildRecord | undefined, service: FileService): MaybePromise<string | undefined> {
  if (!record) return 'it is new';
  if (record.state === 'failed') return 'it failed last time';
  if (record.state === 'volatile') return 'it runs code or reads something untracked';
  const { dependencies } = record;
  return chain(service.checkAll(dependencies), (holds) =>
    holds ? outputProblem(record, service) : whatChanged(dependencies, service),
  );
}
