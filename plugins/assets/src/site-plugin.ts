import { dirname, join, sep } from 'node:path';
import { type QuestionContext, type Settings, XdoError } from '@xdo/core';
import { endingOf, stemOf } from '@xdo/plugin-tags/named-file';
import type { Loader, OnLoadResult, OnResolveArgs, OnResolveResult, PluginBuild } from 'esbuild';
import { bytesOf, findInPackage, findInSite, type Input, ITS_OWN, textOf } from './files.ts';

const LOADERS: Readonly<Record<string, Loader>> = {
  '.css': 'css',
  '.js': 'js',
  '.mjs': 'js',
  '.cjs': 'js',
  '.jsx': 'jsx',
  '.ts': 'ts',
  '.mts': 'ts',
  '.cts': 'ts',
  '.tsx': 'tsx',
  '.json': 'json',
  '.txt': 'text',
};

export const loaderOf = (path: string): Loader | undefined => LOADERS[endingOf(path)];

const ELSEWHERE = /^(?:https?:|data:|\/\/)/i;
const NAMESPACE = 'xdo';

export const COMPUTED = 'Write the name of each file in full, or add xdo-keep to the <script>.';

/** esbuild takes a plain string in `image-set()` for text. */
const withImageSetUrls = (css: string): string =>
  css.replace(/image-set\([^;{}]*/gi, (list) =>
    list.replace(/(?<=^image-set\(\s*|,\s*)(?:"[^"]*"|'[^']*')/gi, 'url($&)'),
  );

function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

/** One bundle's way to its files. */
export class SiteResolver {
  /** By source path, the URLs of the fonts and images that the bundle names. */
  readonly made: Record<string, string> = {};
  readonly #packages = new Set<string>();
  readonly #entry: string;
  readonly #settings: Settings;
  readonly #context: QuestionContext;

  constructor(entry: string, settings: Settings, context: QuestionContext) {
    this.#entry = entry;
    this.#settings = settings;
    this.#context = context;
  }

  setup(build: PluginBuild): void {
    // An error that is returned gets the place of the import. One that is thrown would get a place in this file.
    const told = (error: unknown): Pick<OnResolveResult, 'errors'> => {
      if (!XdoError.is(error)) throw error;
      return { errors: [{ text: error.diagnostic.message, detail: error }] };
    };
    build.onResolve({ filter: /^/ }, (request) =>
      request.pluginData === ITS_OWN ? undefined : this.#resolve(request, build).catch(told),
    );
    const load = (input: Input | false): OnLoadResult => {
      try {
        return this.#load(input);
      } catch (error) {
        return told(error);
      }
    };
    build.onLoad({ filter: /^/, namespace: NAMESPACE }, ({ pluginData }) => load(pluginData as Input | false));
    // For an import whose name is computed, esbuild takes every file that may fit, without asking `onResolve`.
    build.onLoad({ filter: /^/, namespace: 'file' }, ({ path }) => {
      const within = [...this.#packages].find((folder) => path.startsWith(folder + sep));
      return within ? load({ path, within }) : { errors: [{ text: `This import cannot be bundled. ${COMPUTED}` }] };
    });
  }

  #load(input: Input | false): OnLoadResult {
    const loader = input && loaderOf(input.path);
    if (!loader) return { contents: input ? `export default ${JSON.stringify(this.#emit(input))}` : '' };
    if (input.within) this.#packages.add(input.within);
    const text = textOf(input, this.#context.files);
    // A file of the site gets a folder that is not there, so that esbuild finds nothing beside it by itself.
    const resolveDir = input.within ? dirname(input.path) : join(this.#settings.source, '.xdo', 'nowhere');
    return { contents: loader === 'css' ? withImageSetUrls(text) : text, loader, resolveDir, pluginData: input };
  }

  #emit(input: Input): string {
    const { path } = input;
    return (this.made[path] ??= this.#context.emit({
      name: stemOf(path) + endingOf(path),
      content: bytesOf(input, this.#context.files),
    }));
  }

  async #resolve({ path: written, kind, pluginData }: OnResolveArgs, build: PluginBuild): Promise<OnResolveResult> {
    const { files } = this.#context;
    const toLoad = (input: Input): OnResolveResult => ({
      path: input.within ? input.path : input.path.slice(1),
      namespace: NAMESPACE,
      pluginData: input,
    });
    if (kind === 'entry-point') return toLoad({ path: this.#entry });
    const isStyle = kind === 'url-token' || kind === 'import-rule';
    if (ELSEWHERE.test(written) || (isStyle && /^(?:#|[a-z]+:|$)/i.test(written))) return { external: true };

    const importer = pluginData as Input;
    const [, url = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(written) ?? [];
    const name = isStyle ? decoded(url) : written;
    const isInSite = importer.within === undefined && (isStyle || /^[./]/.test(name));
    const found =
      (isInSite ? findInSite(name, importer.path, !isStyle, this.#settings, files) : undefined) ??
      (name.startsWith('/') || (isInSite && name.startsWith('.'))
        ? undefined
        : await findInPackage({ path: name, kind }, importer, build, this.#settings, files));

    if (found === false) return { path: name, namespace: NAMESPACE, pluginData: false };
    if (found && kind === 'url-token') return { path: this.#emit(found).replace(/.*\//, '') + suffix, external: true };
    if (found) return toLoad(found);
    // A path from the top of the host may be another application's.
    if (isStyle && name.startsWith('/')) return { external: true };
    const advice = isInSite
      ? ''
      : ' If it is a package, install it. If an import map has it, add xdo-keep to the <script>.';
    throw new XdoError(`Cannot find "${written}".${advice}`, { code: 'bad-asset' });
  }
}
