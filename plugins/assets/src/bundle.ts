import { isAbsolute, relative } from 'node:path';
import { type Place, type QuestionContext, type Settings, type SiteFiles, XdoError } from '@xdo/core';
import { importEsbuild } from '@xdo/libraries';
import { peer } from '@xdo/plugin-data/peer';
import { stemOf } from '@xdo/plugin-tags/named-file';
import type { Message } from 'esbuild';
import { COMPUTED, loaderOf, SiteResolver } from './site-plugin.ts';

export type Kind = 'style' | 'module' | 'classic';

export type Bundle = {
  readonly url: string;
  /** Of the style sheets that a script imports. */
  readonly styleUrl?: string | undefined;
  /** By source path, the URLs of the other files that it names. */
  readonly made: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
};

const loadEsbuild = peer('esbuild', 'Bundling styles and scripts', importEsbuild);

const HAS_IMPORTS = /^\s*(?:import\s*(?!type\b)[\w{*"']|export\s)/m;

function placeOf({ location }: Message): Partial<Place> {
  if (!location) return {};
  // esbuild counts bytes.
  const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length + 1;
  return { file: location.file.replace(/^xdo:/, ''), line: location.line, column };
}

function toError(thrown: unknown, { source }: Settings): unknown {
  const [first] = (thrown as { errors?: Message[] }).errors ?? [];
  if (!first) return thrown;
  const { file, ...place } = placeOf(first);
  const inSite = file !== undefined && isAbsolute(file) ? relative(source, file) : file;
  const code = XdoError.is(first.detail) ? first.detail.diagnostic.code : 'bad-asset';
  const message = /^Could not resolve \w+\(/.test(first.text)
    ? `An import whose name is computed cannot be bundled. ${COMPUTED}`
    : first.text;
  return new XdoError(message.replace(/(?<![.?])$/, '.'), { code, file: inSite, ...place });
}

const isOwn = (message: Message): boolean => !/^(?:[/\\]|[a-z]:)|\.min\.\w+$/i.test(placeOf(message).file ?? '');

/** To esbuild it is a warning, since a browser just drops the rule. `*zoom` is an old trick, and no slip. */
const isBrokenStyle = (message: Message): boolean =>
  message.id === 'css-syntax-error' && isOwn(message) && !message.text.includes('"*"');

interface Output {
  readonly js?: string | undefined;
  readonly css?: string | undefined;
  readonly warnings: readonly Message[];
}

async function run(
  path: string,
  kind: Kind,
  resolver: SiteResolver,
  settings: Settings,
  files: SiteFiles,
): Promise<Output> {
  const esbuild = await loadEsbuild();
  // A tsconfig.json would be read without being tracked.
  const shared = { minify: !settings.development, logLevel: 'silent', tsconfigRaw: '{}' } as const;
  // A bundle has a scope of its own, so a classic script keeps its globals only if it is none.
  if (kind === 'classic' && !HAS_IMPORTS.test(files.read(path))) {
    const { code, warnings } = await esbuild.transform(files.read(path), {
      ...shared,
      loader: loaderOf(path),
      sourcefile: path.slice(1),
    });
    if (/\bimport\(["'`]\.\.?\//.test(code)) {
      const message =
        'This classic script imports a file beside it, which it would not find from assets/. Give its tag type="module", or xdo-keep.';
      throw new XdoError(message, { code: 'bad-asset', file: path });
    }
    return { js: code, warnings };
  }
  const { outputFiles, warnings } = await esbuild.build({
    ...shared,
    entryPoints: [{ in: path, out: 'bundle' }],
    outdir: 'out',
    bundle: true,
    write: false,
    format: kind === 'classic' ? 'iife' : 'esm',
    plugins: [{ name: 'xdo', setup: (build) => resolver.setup(build) }],
  });
  const errors = warnings.filter(isBrokenStyle);
  if (errors.length > 0) throw Object.assign(new Error('The style sheet is broken.'), { errors });
  const [js, css] = ['.js', '.css'].map((ending) => outputFiles.find((file) => file.path.endsWith(ending))?.text);
  return { js, css, warnings };
}

export async function bundle(path: string, kind: Kind, settings: Settings, context: QuestionContext): Promise<Bundle> {
  const resolver = new SiteResolver(path, settings, context);
  const { js, css, warnings } = await run(path, kind, resolver, settings, context.files).catch((error: unknown) => {
    throw toError(error, settings);
  });
  const emit = (content: string | undefined, ending: string): string | undefined =>
    content === undefined ? undefined : context.emit({ name: stemOf(path) + ending, content });
  const [scriptUrl, styleUrl] = [emit(js, '.js'), emit(css, '.css')];
  return {
    url: (scriptUrl ?? styleUrl) as string,
    styleUrl: scriptUrl && styleUrl,
    // In order, since files are found in whichever order they come.
    made: Object.fromEntries(Object.entries(resolver.made).sort(([a], [b]) => (a < b ? -1 : 1))),
    warnings: warnings
      .filter((each) => isOwn(each) && each.id !== 'css-syntax-error')
      .map((each) => `${placeOf(each).file}:${placeOf(each).line}: ${each.text}.`),
  };
}
