// Other pages, as a page sees them: loaded once for the whole site, and never rendered.
import { Value, type ValuePart } from '@xdo/sourcer';
import type { Data } from '../api/data.ts';
import type { PageSummary } from '../api/page.ts';
import { detach } from '../base/bounded-cache.ts';
import { attempt, chain, chainEach, type MaybePromise } from '../base/chain.ts';
import { HTML } from '../base/content-type.ts';
import { reopen, toXdoError } from '../base/error.ts';
import { decodePercent, folderOf, joinPath } from '../base/paths.ts';
import type { TrackedFiles } from '../files/tracked-files.ts';
import { walkPublic } from '../files/walk.ts';
import { loadTop } from '../page/top-page.ts';
import { toValue } from '../render/data.ts';
import type { FilePage } from '../render/file-page.ts';
import { fillInto, hasMarks } from '../render/fill.ts';
import { type Locals, scopes } from '../render/frame.ts';
import type { RenderHost } from '../render/host.ts';
import { Render } from '../render/render.ts';
import { hasIndexName } from './addresses.ts';

const mayHaveTags = ({ kind, text }: ValuePart): boolean => kind === 'source' && text.includes('<');
const mayHaveMarks = ({ kind, text }: ValuePart): boolean => kind === 'source' && hasMarks(text);

/** The parts with their marks filled, unless there may be tags among them, which run only when they are printed. */
function filled(value: Value, render: Render): readonly ValuePart[] {
  if (value.parts.some(mayHaveTags) || !value.parts.some(mayHaveMarks)) return value.parts;
  let meetsTags = false;
  const valueOf = (name: string): Value => {
    const inner = toValue(render.lookup(name), render.fields.joinString());
    meetsTags ||= inner.parts.some(mayHaveTags);
    return inner;
  };
  try {
    const parts = fillInto([], value, { valueOf, expand: (count) => render.expand(count) }, 1);
    return meetsTags ? value.parts : parts;
  } catch {
    return []; // the page reports it itself, if it ever prints the value
  }
}

/** A value as another page can print it: its marks and tags still mean this page's fields. */
function settled(value: Value, render: Render, scope: Locals): Value {
  const parts = filled(value, render).map((part) => {
    const copy = { ...part, text: part.text.length < 1000 ? detach(part.text) : part.text };
    if (mayHaveTags(copy) || mayHaveMarks(copy)) scopes.set(copy, scope);
    return copy;
  });
  return new Value(parts);
}

function summaryOf(page: FilePage): PageSummary {
  const { render, path, url, isIndex, contentType } = page;
  const data: Record<string, Data | undefined> = { ...render.host.siteFields, ...render.data };
  const scope: Locals = { names: data, outer: undefined, isOtherPage: true };
  for (const name of render.fields.names()) {
    const values = render.fields.own(name)?.map((value) => settled(value, render, scope)) ?? [];
    if (name !== '__proto__') data[name] = values.length === 1 ? values[0] : values;
  }
  const [title, pathTitle] = [page.title(), page.title({ path: true })].map(
    (value) => value && settled(value, render, scope),
  );
  return { path, url, isIndex, contentType, data, title: titles(title, pathTitle) };
}

/** A function of its own, so that it keeps nothing else alive. */
function titles(title: Value | undefined, pathTitle: Value | undefined): PageSummary['title'] {
  return (options) => (options?.path ? pathTitle : title);
}

/** Where only the content type is wanted, a page that fails to load is left to report that itself. */
export function summarize(host: RenderHost, files: TrackedFiles, path: string): MaybePromise<PageSummary>;
export function summarize(
  host: RenderHost,
  files: TrackedFiles,
  path: string,
  need: 'type',
): MaybePromise<PageSummary | undefined>;
export function summarize(
  host: RenderHost,
  files: TrackedFiles,
  path: string,
  need?: 'type',
): MaybePromise<PageSummary | undefined> {
  const load = (own: TrackedFiles): MaybePromise<PageSummary> =>
    chain(loadTop(new Render(host, own, { fieldsOnly: true }), path), ({ page }) => summaryOf(page));
  return attempt<PageSummary | undefined>(
    () => files.share('summary', path, load),
    (error) => {
      if (need === 'type') return undefined;
      throw reopen(toXdoError(error));
    },
  );
}

/** The source path of a folder's index page. */
function indexOf(host: RenderHost, files: TrackedFiles, folder: string): string | undefined {
  const entries = files.lookUp('stem', folder + host.settings.directoryIndex);
  return entries.find(
    (entry) =>
      entry.kind === 'file' && host.plugins.pageType(entry.path) && files.service.visibility(entry) === 'public',
  )?.path;
}

const above = (folder: string): string => folderOf(folder.slice(0, -1));

/** The index pages at or above a folder, from the top down: the nearest one, or all of them. */
function indexesFrom(
  host: RenderHost,
  files: TrackedFiles,
  folder: string,
  count: number,
): MaybePromise<readonly PageSummary[]> {
  if (folder === '' || count === 0) return [];
  return files.share(count === 1 ? 'parent' : 'ancestors', folder, (own) => {
    const path = indexOf(host, own, folder);
    return chain(path === undefined ? undefined : summarize(host, own, path), (index) => {
      const isPage = index?.contentType === HTML;
      return chain(indexesFrom(host, own, above(folder), count - Number(isPage)), (outer) =>
        isPage ? [...outer, index] : outer,
      );
    });
  });
}

export function ancestorsOf(page: FilePage, count: number): MaybePromise<readonly PageSummary[]> {
  const { host, files } = page.render;
  const folder = folderOf(page.path);
  return indexesFrom(host, files, hasIndexName(page.path, host.settings) ? above(folder) : folder, count);
}

/** The source paths of the public pages below a folder. */
export function pagePaths(host: RenderHost, files: TrackedFiles, folder: string): readonly string[] {
  return files.share('paths', folder, (own) =>
    walkPublic(own, folder).entries.flatMap(({ path }) => (host.plugins.pageType(path) ? [path] : [])),
  );
}

export function listPages(
  host: RenderHost,
  files: TrackedFiles,
  written: string,
  from: string,
): MaybePromise<readonly PageSummary[]> {
  const reference = `${decodePercent(written.replaceAll('\\', '/'))}/`;
  const rooted = reference.startsWith(host.rootPath) ? [joinPath('/', reference.slice(host.rootPath.length - 1))] : [];
  const folders = [...rooted, joinPath(folderOf(from), reference)];
  const folder = folders.map((path) => files.entry(path, written)).find((entry) => entry?.kind === 'folder')?.path;
  if (folder === undefined) throw files.missing((folders[0] ?? '/').slice(0, -1), written);
  return files.share('pages', folder, (own) => {
    const paths = pagePaths(host, own, folder).filter(
      (path) => folderOf(path) !== folder || !hasIndexName(path, host.settings),
    );
    return chainEach(paths, (path) => summarize(host, own, path));
  });
}
