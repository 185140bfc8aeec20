import { type SitePage, XdoError } from '@xdo/core';
import { type Core, siteFor, systemCode, TrackedFiles, toXdoError, withExcerpt } from '@xdo/core/internal';
import { type Cache, noCache, readCache, writeCache } from './cache.ts';
import { copyFile } from './copy-file.ts';
import { Faults } from './faults.ts';
import { reasonToBuild } from './freshness.ts';
import { failedRecord } from './make-page.ts';
import { GENERATED } from './output-list.ts';
import { Outputs, refuseOutputOverSource } from './outputs.ts';
import { type Plan, planBuild, type Source } from './plan.ts';
import type { Project } from './project.ts';
import type { BuildRecord } from './records.ts';
import type { BuildOptions, BuildResult } from './results.ts';
import { makeRoutes } from './routes.ts';
import { StateFolder } from './state-folder.ts';
import { makePages } from './threads.ts';
import { cannotWrite, Writer } from './writer.ts';

interface Triage {
  /** Those of the sources that need no work. */
  readonly records: Map<string, BuildRecord>;
  readonly pages: Source[];
  readonly copies: Source[];
  skipped: number;
}

function triage(core: Core, plan: Plan, cache: Cache, state: StateFolder, { onRebuild }: BuildOptions): Triage {
  const result: Triage = { records: new Map(), pages: [], copies: [], skipped: 0 };
  for (const source of plan.sources) {
    const { path } = source.entry;
    const conflict = plan.conflicts.get(path);
    if (conflict) {
      result.records.set(path, failedRecord(path, [conflict]));
      continue;
    }
    const record = cache.records.get(path);
    const isUnlisted = record !== undefined && record.output !== '' && !state.list.sources.has(record.output);
    // Where the list has lost a file that the cache knows, the file is still xdo's.
    if (isUnlisted) state.list.add([[record.output, path]]);
    const reason = cache.reason ?? reasonToBuild(record, core.service);
    if (record && reason === undefined) {
      result.records.set(path, record);
      if (source.kind !== 'copy') result.skipped++;
    } else if (source.kind === 'copy') result.copies.push(source);
    else {
      result.pages.push(source);
      onRebuild?.(path.slice(1), reason ?? '');
    }
  }
  return result;
}

async function run(project: Project, state: StateFolder, options: BuildOptions): Promise<BuildResult> {
  const { core } = project;
  const { output } = core.settings;
  const faults = new Faults();
  const identity = project.identity();
  const stored = identity ? readCache(state.cacheFile, identity) : noCache('plugin objects cannot be cached');
  const cache = options.force ? { ...stored, reason: 'the build is forced' } : stored;
  const plan = await planBuild(core);
  const { records, pages, copies, skipped } = triage(core, plan, cache, state, options);

  const outputs = new Outputs(state, output, faults);
  outputs.removeOrphans(plan.sources);
  // A damaged list cannot tell xdo's files from others, but it does show that xdo has built here.
  const writerOptions = {
    output,
    listFile: state.listFile,
    overwrite: options.overwrite === true || state.list.isDamaged,
  };
  const writer = new Writer(writerOptions, state.list);
  const copyTargets = outputs.claim(copies);
  for (const [path, record] of await makePages(project, outputs.claim(pages), writer, options))
    records.set(path, record);
  let copied = 0;
  for (const [index, target] of copyTargets.entries()) {
    const { record, changed } = copyFile(core, (copies[index] as Source).entry, target, writer);
    records.set(record.source, record);
    copied += Number(changed);
  }

  let failed = 0;
  const sitePages: SitePage[] = [];
  for (const problem of plan.problems) faults.add(problem);
  for (const { entry } of plan.sources) {
    let record = records.get(entry.path) as BuildRecord;
    for (const diagnostic of record.diagnostics) faults.add(diagnostic, entry.path);
    if (record.state === 'failed') {
      failed++;
      // Its last good output stays, and so does its place in the sitemap and the like.
      records.set(entry.path, (record = { ...record, diagnostics: [], page: cache.records.get(entry.path)?.page }));
    }
    if (record.page) sitePages.push(record.page);
  }
  const rendered = pages.filter(({ entry }) => records.get(entry.path)?.state !== 'failed').length;

  let owners: Map<string, string> | undefined;
  const routes = await makeRoutes(core, {
    pages: () => sitePages,
    sourceOf: (path) =>
      (owners ??= new Map([...records.values()].map((record) => [record.output, record.source]))).get(path),
    use: (path, content) => writer.write({ output: path, source: GENERATED, isListed: false }, Buffer.from(content)),
    faults,
  });
  const madeRoutes = [...(routes?.values() ?? [])].filter(Boolean).length;

  try {
    outputs.settle(records, routes);
    const hasNews =
      pages.length + copies.length > 0 ||
      records.size !== cache.records.size ||
      core.service.restamped ||
      plan.conflicts.size > 0;
    if (identity && hasNews) writeCache(state.cacheFile, identity, records.values());
    state.finish();
  } catch (error) {
    faults.add(cannotWrite(state.cacheFile, error).diagnostic);
  }

  const site = siteFor(core, new TrackedFiles(core.service), () => sitePages);
  await core.hooks.buildEnd.promise(site).catch((error: unknown) => faults.add(toXdoError(error).diagnostic));
  return {
    ok: !faults.hasErrors,
    rendered: rendered + madeRoutes,
    skipped,
    failed: failed + (routes?.size ?? 0) - madeRoutes,
    copied,
    removed: outputs.removed,
    diagnostics: faults.list().map((fault) => ({ ...fault, ...withExcerpt(fault, core.service) })),
  };
}

/** Builds a project. It rejects only if no build could be tried; what goes wrong in pages is in the result. */
export async function buildProject(project: Project, options: BuildOptions = {}): Promise<BuildResult> {
  const { core, base } = project;
  if (options.jobs !== undefined && !(Number.isInteger(options.jobs) && options.jobs > 0))
    throw new XdoError('The option "jobs" must be a whole number above 0.', { code: 'bad-config' });
  core.requireSource();
  refuseOutputOverSource(core);
  const state = await StateFolder.open(base, core.settings.output, options.onWait);
  try {
    core.service.refresh(); // files may have changed during the wait
    return await run(project, state, options);
  } catch (error) {
    throw systemCode(error) === undefined || XdoError.is(error) ? error : cannotWrite(state.listFile, error);
  } finally {
    state.release();
  }
}
