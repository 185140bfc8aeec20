import type { Settings } from '../api/config.ts';
import type { DataRecord } from '../api/data.ts';
import type { Page, PageType } from '../api/page.ts';
import type { CommandHandler, Engine, Hooks, RenderOptions, RenderResult } from '../api/plugin.ts';
import { BoundedCache, detach } from '../base/bounded-cache.ts';
import { attempt, type MaybePromise } from '../base/chain.ts';
import { prepareDigest } from '../base/digest.ts';
import { blame, XdoError } from '../base/error.ts';
import { composed, decodePercent } from '../base/paths.ts';
import { type Language, TagTable } from '../compile/tag-table.ts';
import { FileService, type Lookup } from '../files/file-service.ts';
import { disk, type Storage } from '../files/storage.ts';
import { TrackedFiles } from '../files/tracked-files.ts';
import { renderTop } from '../page/top-page.ts';
import { callHook, createHooks, type HookHost, isUsed } from '../plugins/hooks.ts';
import { type InstalledPlugin, installAll, type PluginSet, tapShorthands } from '../plugins/install.ts';
import { Watchdog } from '../plugins/watchdog.ts';
import { asMarkup } from '../render/data.ts';
import { type Job, Render } from '../render/render.ts';
import { follow } from '../site/addresses.ts';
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

/** The engine as xdo's own packages see it. Users and plugins get `engine`. */
export class Core implements HookHost {
  readonly settings: Settings;
  readonly service: FileService;
  readonly watchdog: Watchdog;
  readonly hooks: Hooks;
  readonly engine: Engine;
  readonly plugins: readonly InstalledPlugin[];
  readonly siteFields: DataRecord;
  /** `root`, decoded. */
  readonly rootPath: string;
  readonly documentRoot: string | undefined;
  /** The files that a `src` has led to, by the folder in which it is written. */
  readonly references = new BoundedCache<BoundedCache<Lookup>>(500);
  applying: string | undefined;
  readonly #tags: TagTable;
  readonly #owners = new WeakMap<object, string>();
  readonly #handlers = new BoundedCache<CommandHandler | null>(1000);
  readonly #targets = new BoundedCache<string | null>(20_000);

  private constructor({ settings, plugins, storage = disk, configFiles = [], documentRoot }: CoreOptions) {
    this.settings = settings;
    this.service = new FileService(settings, storage, configFiles);
    this.watchdog = new Watchdog(settings.limits.waitSeconds);
    this.hooks = createHooks(this);
    this.plugins = installAll(plugins, settings.tags);
    this.siteFields = asMarkup(settings.fields) as DataRecord;
    this.rootPath = composed(decodePercent(settings.root));
    this.documentRoot = documentRoot;
    this.#tags = new TagTable(this.hooks);
    const render = (path: string, options?: RenderOptions): Promise<RenderResult> => this.#render(path, options);
    this.engine = Object.freeze({ hooks: this.hooks, settings, render });
  }

  static async open(options: CoreOptions): Promise<Core> {
    await prepareDigest();
    const core = new Core(options);
    for (const installed of [...core.plugins, { plugin: foundation, tags: new Map() }]) {
      const { plugin } = installed;
      core.applying = plugin.name;
      tapShorthands(installed, core.engine);
      await attempt(
        () => core.watchdog.guard(plugin.apply?.(core.engine), core, 'Its apply()', plugin.name),
        (error) => Promise.reject(blame(error, plugin.name, 'Its apply()')),
      );
    }
    core.applying = undefined;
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

  own(thing: object, plugin: string): void {
    this.#owners.set(thing, plugin);
  }

  ownerOf(thing: object): string | undefined {
    return this.#owners.get(thing);
  }

  pageType(path: string): PageType | undefined {
    return this.hooks.resolvePage.call(path);
  }

  /** The handler of a command, by its name with the `!`. */
  handlerOf(name: string): CommandHandler | undefined {
    const known = this.#handlers.get(name);
    if (known !== undefined) return known ?? undefined;
    const [part1 = '', part2] = name.slice(1).split('.');
    return this.#handlers.set(name, this.hooks.resolveExtension.call(part1, part2) ?? null) ?? undefined;
  }

  languageFor(files: TrackedFiles): Language {
    return this.#tags.languageFor(files);
  }

  /** The site path that a link without a query or a fragment leads to from a folder of the site, or from elsewhere. */
  targetOf(href: string, folder: string | undefined): string | undefined {
    if (folder === undefined) return undefined;
    // A menu's links are met again on every page.
    const isAbsolute = href.charCodeAt(0) === 47;
    const known = isAbsolute ? this.#targets.get(href) : undefined;
    if (known !== undefined) return known ?? undefined;
    const target = /[?#]/.test(href) ? undefined : follow(href, folder, this.rootPath);
    if (isAbsolute && href.length < 200) this.#targets.set(href, target === undefined ? null : detach(target));
    return target;
  }

  runPageHook(name: 'pageLoad' | 'init', page: Page): MaybePromise<unknown> {
    const hook = this.hooks[name];
    return !isUsed(hook) ? undefined : callHook<void>((done) => hook.callAsync(page, done));
  }

  runFinalHook(content: string, page: Page): MaybePromise<string> {
    const hook = this.hooks.documentFinal;
    return !isUsed(hook) ? content : callHook<string>((done) => hook.callAsync(content, page, done));
  }

  async #render(path: string, { request, bare, base }: RenderOptions = {}): Promise<RenderResult> {
    this.service.refresh();
    const rendered = await renderTop(this.begin({ request, bare, base }), path.replaceAll('\\', '/'));
    return publicResult(rendered);
  }
}

export function publicResult({
  content,
  contentType,
  contentLanguage,
  redirect,
  declined,
  diagnostics,
}: RenderResult): RenderResult {
  return { content, contentType, contentLanguage, redirect, declined, diagnostics };
}
