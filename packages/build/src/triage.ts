import type { Core } from '@xdo/core/internal';
import type { Cache } from './cache.ts';
import { reasonToBuild } from './freshness.ts';
import { failedRecord } from './make-page.ts';
import type { OutputEntry, OutputList } from './output-list.ts';
import type { Plan, Source } from './plan.ts';
import type { BuildRecord } from './records.ts';
import type { BuildOptions } from './results.ts';

export interface Triage {
  /** At first, those of the sources that need no work. */
  readonly records: Map<string, BuildRecord>;
  readonly pages: Source[];
  readonly copies: Source[];
  /** Every source whose record will not be the cache's. */
  readonly touched: Source[];
  readonly skipped: number;
  /** Whether the cache has records of sources that are gone. */
  readonly hasLosses: boolean;
}

/** Sorts the sources into those that are up to date and those that need work. */
export function triage(core: Core, plan: Plan, cache: Cache, list: OutputList, { onRebuild }: BuildOptions): Triage {
  const records = new Map<string, BuildRecord>();
  const [pages, copies, touched]: [Source[], Source[], Source[]] = [[], [], []];
  // Where the list has lost a file that the cache knows, the file is still xdo's.
  const lost: OutputEntry[] = [];
  for (const { output, source } of cache.records.values())
    if (output && !list.sources.has(output)) lost.push([output, source]);
  list.add(lost);

  let skipped = 0;
  let known = 0;
  for (const source of plan.sources) {
    const { path } = source.entry;
    const record = cache.records.get(path);
    if (record) known++;
    const conflict = plan.conflicts.get(path);
    const reason = conflict ? '' : (cache.reason ?? reasonToBuild(record, core.service));
    if (reason === undefined) {
      records.set(path, record as BuildRecord);
      if (source.kind !== 'copy') skipped++;
      continue;
    }
    touched.push(source);
    if (conflict) records.set(path, failedRecord(path, [conflict]));
    else if (source.kind === 'copy') copies.push(source);
    else {
      pages.push(source);
      onRebuild?.(path.slice(1), reason);
    }
  }
  return { records, pages, copies, touched, skipped, hasLosses: known < cache.records.size };
}
