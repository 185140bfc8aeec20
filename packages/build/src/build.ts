import { type SitePage, XdoError } from '@xdo/core';
import { systemCode, toXdoError } from '@xdo/core/base';
import { type BuiltSite, siteFor, TrackedFiles } from '@xdo/core/internal';
import { type Cache, growCache, noCache, readCache, writeCache } from './cache.ts';
import { copyFile } from './copy-file.ts';
import { Faults } from './faults.ts';
import { caseClashes } from './letter-case.ts';
import { GENERATED } from './output-list.ts';
import { Outputs, refuseOutputOverSource } from './outputs.ts';
import { type Plan, planBuild, type Source } from './plan.ts';
import type { Project } from './project.ts';
import type { BuildRecord } from './records.ts';
import type { BuildOptions, BuildResult } from './results.ts';
import { makeRoutes } from './routes.ts';
import { StateFolder } from './state-folder.ts';
import { makePages } from './threads.ts';
import { type Triage, triage } from './triage.ts';
import { cannotWrite, Writer } from './writer.ts';

/** One build, with the project's lock held. */
class Build {
  readonly #project: Project;
  readonly #state: StateFolder;
  readonly #options: BuildOptions;
  readonly #faults = new Faults();
  readonly #outputs: Outputs;
  readonly #writer: Writer;
  readonly #counts = { rendered: 0, failed: 0, copied: 0 };

  constructor(project: Project, state: StateFolder, options: BuildOptions) {
    const { output } = project.core.settings;
    this.#project = project;
    this.#state = state;
    this.#options = options;
    this.#outputs = new Outputs(state, output, this.#faults);
    // A damaged list cannot tell xdo's files from others, but it does show that xdo has built here.
    const overwrite = options.overwrite === true || state.list.isDamaged;
    this.#writer = new Writer({ output, listFile: state.listFile, overwrite }, state.list);
  }

  async run(): Promise<BuildResult> {
    const { core } = this.#project;
    const state = this.#state;
    const faults = this.#faults;
    const identity = this.#project.identity();
    const stored = identity ? readCache(state.cacheFile, identity) : noCache('plugin objects cannot be cached');
    const cache = this.#options.force ? { ...stored, reason: 'the build is forced' } : stored;
    const plan = await planBuild(this.#project);
    const work = triage(core, plan, cache, state.list, this.#options);
    const { records } = work;

    this.#outputs.removeOrphans(plan.sources);
    await this.#make(work);
    const built = {
      pages: this.#gather(plan, records, cache),
      paths: () => plan.sources.map(({ entry }) => entry.path),
    };
    // Before any plugin is given what the pages collected, since it might change that.
    if (identity) this.#saving(state.cacheFile, () => this.#saveCache(identity, cache, work));
    const routes = await this.#makeRoutes(built, records);
    const outputs = [
      ...plan.sources.map(({ entry }) => records.get(entry.path)?.output ?? ''),
      ...(routes?.keys() ?? []),
    ];
    for (const clash of caseClashes(outputs)) faults.add(clash);
    this.#saving(state.listFile, () => {
      this.#outputs.settle(records, routes);
      state.finish();
    });

    const site = siteFor(core, new TrackedFiles(core.service), built);
    await core.plugins.hooks.buildEnd.promise(site).catch((error: unknown) => faults.add(toXdoError(error).diagnostic));
    const { removed } = this.#outputs;
    return {
      ok: !faults.hasErrors,
      ...this.#counts,
      skipped: work.skipped,
      removed,
      diagnostics: faults.list(core.service),
    };
  }

  /** A failure to keep the record is reported, but the pages stand. */
  #saving(file: string, save: () => void): void {
    try {
      save();
    } catch (error) {
      this.#faults.add(cannotWrite(file, error).diagnostic);
    }
  }

  #saveCache(identity: Readonly<Record<string, string>>, cache: Cache, { records, touched, hasLosses }: Triage): void {
    const { cacheFile } = this.#state;
    const canAppend = cache.canGrow && !cache.reason && !hasLosses && !this.#project.core.service.restamped;
    if (!canAppend || touched.length * 5 >= records.size) return writeCache(cacheFile, identity, records.values());
    growCache(
      cacheFile,
      identity,
      touched.map(({ entry }) => records.get(entry.path) as BuildRecord),
    );
  }

  async #make({ records, pages, copies }: Triage): Promise<void> {
    const made = await makePages(this.#project, this.#outputs.claim(pages), this.#writer, {
      ...this.#options,
      onProgress: (done, total) => {
        this.#state.lock.renew();
        this.#options.onProgress?.(done, total);
      },
    });
    for (const record of made.values()) {
      records.set(record.source, record);
      if (record.state !== 'failed' && record.output !== '') this.#counts.rendered++;
    }
    for (const [index, target] of this.#outputs.claim(copies).entries()) {
      const { record, changed } = copyFile(this.#project.core, (copies[index] as Source).entry, target, this.#writer);
      records.set(record.source, record);
      if (changed) this.#counts.copied++;
      this.#state.lock.renew();
    }
  }

  /** Takes in every record's diagnostics in path order, however the threads shared the work, and gives the site's pages. */
  #gather({ sources, problems }: Plan, records: Map<string, BuildRecord>, cache: Cache): SitePage[] {
    const pages: SitePage[] = [];
    for (const problem of problems) this.#faults.add(problem);
    for (const { entry } of sources) {
      let record = records.get(entry.path) as BuildRecord;
      for (const diagnostic of record.diagnostics) this.#faults.add(diagnostic, entry.path);
      if (record.state === 'failed') {
        this.#counts.failed++;
        // Its last good output stays, and so does its place in the sitemap and the like.
        record = { ...record, diagnostics: [], page: cache.records.get(entry.path)?.page };
        records.set(entry.path, record);
      }
      if (record.page) pages.push(record.page);
    }
    return pages;
  }

  async #makeRoutes(built: BuiltSite, records: ReadonlyMap<string, BuildRecord>): ReturnType<typeof makeRoutes> {
    let owners: Map<string, string> | undefined;
    const sourceOf = (path: string): string | undefined =>
      (owners ??= new Map([...records.values()].map(({ output, source }) => [output, source]))).get(path);
    const routes = await makeRoutes(this.#project.core, {
      built,
      sourceOf,
      prepare: (paths) => this.#outputs.removeOldRoutes((path) => paths.has(path) || sourceOf(path) !== undefined),
      use: (path, content) => {
        const { changed } = this.#writer.write(
          { output: path, source: GENERATED, isListed: false },
          Buffer.from(content),
        );
        if (changed) this.#counts.rendered++;
      },
      faults: this.#faults,
    });
    for (const isMade of routes?.values() ?? []) if (!isMade) this.#counts.failed++;
    return routes;
  }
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
    state.takeSource(core.settings.source);
    return await new Build(project, state, options).run();
  } catch (error) {
    throw systemCode(error) === undefined || XdoError.is(error) ? error : cannotWrite(state.listFile, error);
  } finally {
    state.lock.release();
  }
}
