import { type Diagnostic, XdoError } from '@xdo/core';
import { composed, folderOf, HTML, withoutExtension } from '@xdo/core/base';
import { builtPath, type Entry, summarize, TrackedFiles, walkPublic } from '@xdo/core/internal';
import { gitIgnored } from './git-ignored.ts';
import { otherOutputs } from './other-outputs.ts';
import type { Project } from './project.ts';

export interface Source {
  readonly entry: Entry;
  readonly kind: 'page' | 'document' | 'copy';
  /** Its path in the output. For a document this is a guess: the content type has the last word. */
  output: string;
}

export interface Plan {
  /** In path order. */
  readonly sources: readonly Source[];
  /** Those that are not built, since another has the same output. */
  readonly conflicts: ReadonlyMap<string, Diagnostic>;
  readonly problems: readonly Diagnostic[];
}

export function conflict(first: string, second: string, output: string): Diagnostic {
  const message = `${first} and ${second} would both be built as "${output.slice(1)}". Rename or remove one.`;
  return new XdoError(message, { code: 'output-conflict' }).diagnostic;
}

/** A document's extension is not known yet, so the sources whose outputs differ in no more than that are compared. */
function rivals(sources: readonly Source[]): Source[][] {
  const byStem = new Map<string, Source | Source[]>();
  const groups: Source[][] = [];
  for (const source of sources) {
    const stem = composed(withoutExtension(source.output));
    const known = byStem.get(stem);
    if (Array.isArray(known)) known.push(source);
    else byStem.set(stem, known ? (groups[groups.push([known, source]) - 1] as Source[]) : source);
  }
  return groups;
}

/** Only a folder with a dot in its name can be in a page's place. */
function inPlaceOfFolders(sources: readonly Source[]): Source[] {
  const folders = new Set<string>();
  for (const { entry } of sources)
    for (let folder = folderOf(entry.path).slice(0, -1); folder.includes('.'); folder = folderOf(folder).slice(0, -1))
      folders.add(folder);
  return folders.size === 0 ? [] : sources.filter(({ output }) => folders.has(output));
}

/** What a build makes of each public file. */
export async function planBuild(project: Project): Promise<Plan> {
  const { core, base } = project;
  const files = new TrackedFiles(core.service);
  const { entries, problems } = walkPublic(files, '/');
  const built = otherOutputs(base, core.settings);
  const own = built.size === 0 ? entries : entries.filter(({ path }) => !built.has(path));
  const sources = own.map((entry): Source => {
    const type = core.plugins.pageType(entry.path);
    if (!type) return { entry, kind: 'copy', output: entry.path };
    return {
      entry,
      kind: type.setsContentType ? 'document' : 'page',
      output: builtPath(entry.path, HTML, core.settings),
    };
  });

  const conflicts = new Map<string, Diagnostic>();
  for (const group of rivals(sources)) {
    const owners = new Map<string, string>();
    for (const source of group) {
      const { path } = source.entry;
      if (source.kind === 'document')
        source.output = builtPath(
          path,
          (await summarize(core, files, path, 'type'))?.contentType ?? HTML,
          core.settings,
        );
      const other = owners.get(composed(source.output));
      owners.set(composed(source.output), path);
      if (other === undefined) continue;
      const diagnostic = conflict(`"${other.slice(1)}"`, `"${path.slice(1)}"`, source.output);
      conflicts.set(other, diagnostic).set(path, diagnostic);
    }
  }
  for (const { entry, output } of inPlaceOfFolders(sources))
    conflicts.set(entry.path, conflict(`"${entry.path.slice(1)}"`, 'a folder', output));
  return { sources, conflicts, problems: [...problems, ...gitIgnored(project, own)] };
}
