// What a build keeps of each source, and its form as JSON, for the cache and for messages between threads.
import type { Diagnostic, SitePage } from '@xdo/core';
import { messageOf } from '@xdo/core/base';
import { type Dependency, type FactKind, UNCHECKED } from '@xdo/core/internal';

export interface BuildRecord {
  readonly source: string;
  /** Empty if it gives no file. For one that failed, its last good output is in the list of outputs. */
  readonly output: string;
  digest: string;
  stamp: string;
  /** `volatile` and `failed` ones are always made again. */
  readonly state: 'built' | 'volatile' | 'failed';
  readonly dependencies: readonly Dependency[];
  readonly diagnostics: readonly Diagnostic[];
  readonly page: SitePage | undefined;
}

type PackedFact = readonly [kind: FactKind, path: string, answer: string, stamp: string];
type PackedPage = readonly [
  url: string,
  contentType: string,
  redirect: string | null,
  collected: SitePage['collected'],
];
/** The source's own content is `answer` and `sourceStamp`. All else that it depends on is one group, which neighbours share. */
type PackedRecord = readonly [
  source: string,
  output: string,
  digest: string,
  stamp: string,
  answer: string,
  sourceStamp: string,
  group: number,
  rest?: readonly [state: BuildRecord['state'], diagnostics: readonly Diagnostic[], page: PackedPage | null],
];

export interface Packed {
  /** Facts, and groups as their members' numbers. They are numbered on from those of the batch before. */
  readonly dependencies: readonly (PackedFact | readonly number[])[];
  readonly records: readonly PackedRecord[];
}

const NONE: readonly never[] = [];

/** What a plugin threw can be anything. Its stack is what a reader wants of it. */
function plain(diagnostic: Diagnostic): Diagnostic {
  const { cause } = diagnostic;
  if (cause === undefined) return diagnostic;
  const { stack } = cause as { stack?: unknown };
  return { ...diagnostic, cause: { message: messageOf(cause), stack: typeof stack === 'string' ? stack : undefined } };
}

/** Writes each dependency once, however many records, threads and earlier builds have their own objects for it. */
export class Packer {
  readonly #byObject = new WeakMap<Dependency, number>();
  readonly #byContent = new Map<string, number>();
  #fresh: Packed['dependencies'][number][] = [];
  /** The shared dependencies of the record before, which are most often those of the next. */
  #last: { readonly members: readonly Dependency[]; readonly number: number } | undefined;

  pack(records: Iterable<BuildRecord>): Packed {
    const packed: PackedRecord[] = [];
    for (const record of records) packed.push(this.#record(record));
    const dependencies = this.#fresh;
    this.#fresh = [];
    return { dependencies, records: packed };
  }

  #record({ source, output, digest, stamp, state, dependencies, diagnostics, page }: BuildRecord): PackedRecord {
    const first = dependencies[0];
    const own = first?.kind === 'read' && first.path === source ? first : undefined;
    const members = own ? dependencies.slice(1) : dependencies;
    const last = this.#last?.members;
    if (last?.length !== members.length || members.some((member, index) => member !== last[index]))
      this.#last = {
        members,
        number: members.length === 1 ? this.#number(members[0] as Dependency) : this.#group(members),
      };
    const group = this.#last?.number as number;
    const [answer, sourceStamp] = own ? [own.answer, own.stamp] : ['', ''];
    if (state === 'built' && diagnostics.length === 0 && !page)
      return [source, output, digest, stamp, answer, sourceStamp, group];
    const packedPage: PackedPage | null = page
      ? [page.url, page.contentType, page.redirect ?? null, page.collected]
      : null;
    return [source, output, digest, stamp, answer, sourceStamp, group, [state, diagnostics.map(plain), packedPage]];
  }

  #number(dependency: Dependency): number {
    let number = this.#byObject.get(dependency);
    if (number !== undefined) return number;
    if (dependency.kind === 'group') number = this.#group(dependency.members);
    else {
      const { kind, path, answer, stamp } = dependency;
      number = this.#add(`${kind} ${answer} ${path}`, [kind, path, answer, stamp]);
    }
    this.#byObject.set(dependency, number);
    return number;
  }

  #group(members: readonly Dependency[]): number {
    const numbers = members.map((member) => this.#number(member));
    return this.#add(numbers.join(), numbers);
  }

  #add(key: string, packed: Packed['dependencies'][number]): number {
    const known = this.#byContent.get(key);
    if (known !== undefined) return known;
    this.#fresh.push(packed);
    return this.#byContent.set(key, this.#byContent.size).size - 1;
  }
}

export class Unpacker {
  readonly #dependencies: Dependency[] = [];

  unpack({ dependencies, records }: Packed): BuildRecord[] {
    const at = (number: number): Dependency => this.#dependencies[number] as Dependency;
    for (const packed of dependencies) {
      const [kind, path, answer, stamp] = packed as PackedFact;
      if (typeof kind === 'string') this.#dependencies.push({ kind, path, answer, stamp, checked: UNCHECKED });
      else this.#dependencies.push({ kind: 'group', members: (packed as number[]).map(at), checked: UNCHECKED });
    }
    // By index, since destructuring goes through an iterator, and this runs cold for every page of the site.
    return records.map((packed) => {
      const source = packed[0];
      const own: Dependency = { kind: 'read', path: source, answer: packed[4], stamp: packed[5], checked: UNCHECKED };
      const rest = packed[7];
      const page = rest?.[2];
      return {
        source,
        output: packed[1],
        digest: packed[2],
        stamp: packed[3],
        state: rest?.[0] ?? 'built',
        dependencies: own.answer === '' ? [at(packed[6])] : [own, at(packed[6])],
        diagnostics: rest?.[1] ?? NONE,
        page: page
          ? { path: source, url: page[0], contentType: page[1], redirect: page[2] ?? undefined, collected: page[3] }
          : undefined,
      };
    });
  }
}
