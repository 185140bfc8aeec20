import type { Settings } from '../api/config.ts';
import type { DataRecord } from '../api/data.ts';
import type { Engine, RenderOptions, RenderResult } from '../api/plugin.ts';
import { BoundedCache } from '../base/bounded-cache.ts';
import { prepareDigest } from '../base/digest.ts';
import { XdoError } from '../base/error.ts';
import { composed, decodePercent } from '../base/paths.ts';
import { TagTable } from '../compile/tag-table.ts';
import { FileService, type Lookup } from '../files/file-service.ts';
import { disk, type Storage } from '../files/storage.ts';
import { TrackedFiles } from '../files/tracked-files.ts';
import { publicResult, renderTop } from '../page/top-page.ts';
import { type PluginSet } from '../plugins/install.ts';
import { Registry } from '../plugins/registry.ts';
import { asMarkup } from '../render/data.ts';
import type { RenderHost } from '../render/host.ts';
import { type Job, Render } from '../render/render.ts';
import type { Surveyed } from '../render/request-survey.ts';
import { View } from '../site/view.ts';
import { foundation } from './foundation.ts';

export interface CoreOptions {
  readonly settings: Settings;
  readonly plugins: PluginSet;
  readonly storage?: Storage | undefined;
  /** The config and the files that it imports, which are private. */
  readonly configFiles?: readonly string[] | undefined;
  /** Under CGI: where a `/…` include outside `root` is found. */
  readonly documentRoot?: string | undefined;
}

/** A site with its plugins applied. It puts the layers together, and none of them knows it. */
export class Core implements RenderHost {
  readonly settings: Settings;
  readonly service: FileService;
  readonly plugins: Registry;
  readonly tags: TagTable;
  readonly site = new View(this);
  readonly siteFields: DataRecord;
  readonly rootPath: string;
  readonly documentRoot: string | undefined;
  readonly references = new BoundedCache<BoundedCache<Lookup>>(500);
  readonly surveys = new BoundedCache<Surveyed>(8_000_000, ({ skeleton }) => skeleton.length * 2 + 100);
  /** What users and plugins get. */
  readonly engine: Engine;

  private constructor({ settings, plugins, storage = disk, configFiles = [], documentRoot }: CoreOptions) {
    this.settings = settings;
    this.service = new FileService(settings, storage, configFiles);
    this.plugins = new Registry(plugins, settings);
    this.tags = new TagTable(this.plugins.hooks);
    this.siteFields = asMarkup(settings.fields) as DataRecord;
    this.rootPath = composed(decodePercent(settings.root));
    this.documentRoot = documentRoot;
    const render = (path: string, options?: RenderOptions): Promise<RenderResult> => this.#render(path, options);
    this.engine = Object.freeze({ hooks: this.plugins.hooks, settings, render });
  }

  static async open(options: CoreOptions): Promise<Core> {
    await prepareDigest();
    const core = new Core(options);
    await core.plugins.apply(core.engine, [foundation, ...options.plugins.always]);
    return core;
  }

  /** Throws unless the source folder is there. */
  requireSource(): void {
    if (this.service.folders.find('/')) return;
    throw new XdoError(`The source folder ${this.settings.source} does not exist.`, { code: 'missing-source' });
  }

  /** The state for making one page. Its `files.trace` says what the page depended on, whether or not it fails. */
  begin(job: Job = {}): Render {
    return new Render(this, new TrackedFiles(this.service), job);
  }

  async #render(path: string, { request, bare, base }: RenderOptions = {}): Promise<RenderResult> {
    this.service.refresh();
    return publicResult(await renderTop(this.begin({ request, bare, base }), path.replaceAll('\\', '/')));
  }
}
