import { basename, dirname, join } from 'node:path';
import type { Settings } from '../api/config.ts';
import { BoundedCache, detach } from '../base/bounded-cache.ts';
import { digest } from '../base/digest.ts';
import { contains, isOutside, toAbsolute } from '../base/paths.ts';
import { BROKEN, type Dependency, type Fact, type FactKind } from './dependencies.ts';
import { type Entry, Folders } from './folders.ts';
import type { Memory, MemoryKind } from './memories.ts';
import { Privacy, type Visibility } from './privacy.ts';
import type { Storage } from './storage.ts';

type LookupKind = 'find' | 'stem' | 'list';

/** A fact about names, with the entries that it stands for. */
export interface Lookup {
  readonly fact: Fact;
  readonly entries: readonly Entry[];
}

const MEMORY_BYTES = 96 * 1024 * 1024;

/**
 * The one door to a site's files: it finds, confines and caches them, and knows whether a recorded fact still holds.
 * Work happens in rounds. Within one, each question is put to the disk once.
 */
export class FileService {
  readonly settings: Settings;
  readonly storage: Storage;
  readonly folders: Folders;
  readonly privacy: Privacy;
  round = 1;
  /** Some file had new dates but its old content, so a stored record of it is worth writing again. */
  restamped = false;
  readonly #memories = new Map<MemoryKind, BoundedCache<Memory>>();
  readonly #lookups: Record<LookupKind, BoundedCache<Lookup>>;

  constructor(settings: Settings, storage: Storage, configFiles: readonly string[]) {
    this.settings = settings;
    this.storage = storage;
    this.folders = new Folders(settings.source, storage);
    this.privacy = new Privacy(settings, {
      source: this.realPath(settings.source),
      output: this.realPath(settings.output),
      configFiles: configFiles.map((file) => this.realPath(file)),
    });
    const weigh = ({ fact, entries }: Lookup): number => 1 + entries.length + (fact.path.length >> 7);
    const cache = (limit: number): BoundedCache<Lookup> => new BoundedCache(limit, weigh);
    this.#lookups = { find: cache(20_000), stem: cache(20_000), list: cache(400_000) };
  }

  /** Starts a round: whatever is used from now on is first checked against the disk. */
  refresh(): void {
    this.round++;
    this.folders.refresh();
  }

  memories(kind: MemoryKind): BoundedCache<Memory> {
    let memories = this.#memories.get(kind);
    if (!memories) this.#memories.set(kind, (memories = new BoundedCache(MEMORY_BYTES, ({ weight }) => weight)));
    return memories;
  }

  /** An absolute path with its links followed, as far as it exists. */
  realPath(path: string): string {
    try {
      return this.storage.realPath(path);
    } catch {
      return dirname(path) === path ? path : join(this.realPath(dirname(path)), basename(path));
    }
  }

  /** Whether a page may read at `path`, where `entry` was found. `grant` is the folder of the pack that asks. */
  mayRead(path: string, entry: Entry | undefined, grant?: string): boolean {
    if (!isOutside(entry?.target ?? path)) return true;
    const real = entry?.real ?? this.realPath(toAbsolute(this.settings.source, path));
    const folders = [this.settings.source, ...this.settings.allow, ...(grant === undefined ? [] : [grant])];
    return folders.some((folder) => contains(this.realPath(folder), real));
  }

  /** A file behind a link is judged by both of its names. */
  visibility({ path, target }: Entry): Visibility {
    const byName = this.privacy.visibility(path);
    if (target === path || byName === 'private') return byName;
    const byTarget = this.privacy.visibility(target);
    return byTarget === 'public' ? byName : byTarget;
  }

  lookUp(kind: LookupKind, path: string): Lookup {
    const known = this.#lookups[kind].get(path);
    if (known?.fact.checked === this.round) return known;
    const entries = this.#entries(kind, path);
    const described = entries.map(describe).join('\n');
    const answer = described.length > 40 ? digest(described) : described;
    if (known && known.fact.answer !== answer) known.fact.checked = BROKEN;
    const fact = known?.fact.answer === answer ? known.fact : this.fact(kind, detach(path), answer);
    fact.checked = this.round;
    return this.#lookups[kind].set(path, { fact, entries });
  }

  fact(kind: FactKind, path: string, answer: string, stamp = ''): Fact {
    return { kind, path, answer, stamp, checked: this.round };
  }

  /** The bytes of a file, good until the next read; none if it is over the size limit. */
  read(entry: Entry): { readonly fact: Fact; readonly bytes: Uint8Array | undefined } {
    const { bytes, stamp } = this.storage.read(entry.real, this.settings.limits.fileSize);
    const answer = (bytes ? digest(bytes) : 'too large') + linkNote(entry);
    return { fact: this.fact('read', entry.path, answer, stamp), bytes };
  }

  /** A fact that holds while a file keeps its size and dates. For files that are passed on unread. */
  status(entry: Entry): Fact {
    // A stamp that cannot be trusted gets an answer that will not come again.
    const stamp = this.storage.status(entry.real)?.stamp || `unsettled ${Math.random()}`;
    return this.fact('status', entry.path, stamp + linkNote(entry));
  }

  holds(dependency: Dependency): boolean {
    if (dependency.checked === this.round) return true;
    if (dependency.checked === BROKEN) return false;
    const holds = dependency.kind === 'group' ? this.allHold(dependency.members) : this.#check(dependency);
    dependency.checked = holds ? this.round : BROKEN;
    return holds;
  }

  allHold(dependencies: Iterable<Dependency>): boolean {
    for (const dependency of dependencies) if (!this.holds(dependency)) return false;
    return true;
  }

  #check(fact: Fact): boolean {
    try {
      if (fact.kind !== 'read' && fact.kind !== 'status')
        return this.lookUp(fact.kind, fact.path).fact.answer === fact.answer;
      const entry = this.folders.find(fact.path);
      if (entry?.kind !== 'file' || entry.path !== fact.path) return false;
      if (fact.kind === 'status') return this.status(entry).answer === fact.answer;
      const sameStamp = fact.stamp !== '' && this.storage.status(entry.real)?.stamp === fact.stamp;
      if (sameStamp && entry.target === entry.path && !fact.answer.includes(' -> ')) return true;
      const now = this.read(entry).fact;
      fact.stamp = now.stamp;
      this.restamped = true;
      return now.answer === fact.answer;
    } catch {
      return false; // whoever depends on it will meet the error, and has a place for it
    }
  }

  #entries(kind: LookupKind, path: string): Entry[] {
    if (kind === 'list') return this.folders.list(path);
    if (kind === 'stem') return this.folders.findByStem(path);
    const entry = this.folders.find(path);
    return entry ? [entry] : [];
  }
}

function linkNote({ path, target }: Entry): string {
  return target === path ? '' : ` -> ${target}`;
}

function describe(entry: Entry): string {
  return `${entry.kind} ${entry.path}${linkNote(entry)}`;
}
