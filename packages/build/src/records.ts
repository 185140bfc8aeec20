// What a build keeps of each source, and its form as JSON, for the cache and for messages between threads.
import type { Diagnostic, SitePage } from '@xdo/core';
import { type Dependency, type FactKind, messageOf, UNCHECKED } from '@xdo/core/internal';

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

type PackedDependency = readonly [kind: FactKind, path: string, answer: string, stamp: string] | readonly number[];
type PackedPage = readonly [
  url: string,
  contentType: string,
  redirect: string | null,
  collected: SitePage['collected'],
];
type PackedRecord = readonly [
  source: string,
  output: string,
  digest: string,
  stamp: string,
  state: BuildRecord['state'],
  dependencies: readonly number[],
  diagnostics: readonly Diagnostic[],
  page: PackedPage | null,
];

export interface Packed {
  /** They are numbered on from those of the batch before. A group's members come before it. */
  readonly dependencies: readonly PackedDependency[];
  readonly records: readonly PackedRecord[];
}

/** What a plugin threw can be anything. Its stack is what a reader wants of it. */
function plain(diagnostic: Diagnostic): Diagnostic {
  const { cause } = diagnostic;
  if (cause === undefined) return diagnostic;
  const { stack } = cause as { stack?: unknown };
  return { ...diagnostic, cause: { message: messageOf(cause), stack: typeof stack === 'string' ? stack : undefined } };
}

/** Writes each dependency once, however many records share it. */
export class Packer {
  readonly #numbers = new WeakMap<Dependency, number>();
  /** Threads and earlier builds have their own objects for the same dependency. */
  readonly #byContent: Map<string, number> | undefined;
  #fresh: PackedDependency[] = [];
  #count = 0;

  constructor({ merge }: { readonly merge: boolean }) {
    this.#byContent = merge ? new Map() : undefined;
  }

  pack(records: Iterable<BuildRecord>): Packed {
    const packed: PackedRecord[] = [];
    for (const { source, output, digest, stamp, state, dependencies, diagnostics, page } of records) {
      const numbers = dependencies.map((dependency) =>
        // Most dependencies are a page's own file, and no other record has that object.
        dependency.kind !== 'group' && dependency.path === source ? this.#add(dependency) : this.#number(dependency),
      );
      const packedPage: PackedPage | null = page
        ? [page.url, page.contentType, page.redirect ?? null, page.collected]
        : null;
      packed.push([source, output, digest, stamp, state, numbers, diagnostics.map(plain), packedPage]);
    }
    const dependencies = this.#fresh;
    this.#fresh = [];
    return { dependencies, records: packed };
  }

  #number(dependency: Dependency): number {
    let number = this.#numbers.get(dependency);
    if (number !== undefined) return number;
    const members = dependency.kind === 'group' ? dependency.members.map((member) => this.#number(member)) : undefined;
    const key =
      dependency.kind === 'group'
        ? (members?.join() ?? '')
        : `${dependency.kind} ${dependency.answer} ${dependency.path}`;
    number = this.#byContent?.get(key) ?? this.#add(dependency, members);
    this.#byContent?.set(key, number);
    this.#numbers.set(dependency, number);
    return number;
  }

  #add(dependency: Dependency, members: readonly number[] = []): number {
    this.#fresh.push(
      dependency.kind === 'group' ? members : [dependency.kind, dependency.path, dependency.answer, dependency.stamp],
    );
    return this.#count++;
  }
}

export class Unpacker {
  readonly #dependencies: Dependency[] = [];

  unpack({ dependencies, records }: Packed): BuildRecord[] {
    const at = (number: number): Dependency => this.#dependencies[number] as Dependency;
    for (const packed of dependencies) {
      if (typeof packed[0] !== 'string')
        this.#dependencies.push({ kind: 'group', members: (packed as number[]).map(at), checked: UNCHECKED });
      else
        this.#dependencies.push({
          kind: packed[0],
          path: packed[1] as string,
          answer: packed[2] as string,
          stamp: packed[3] as string,
          checked: UNCHECKED,
        });
    }
    return records.map((packed) => {
      const source = packed[0];
      const page = packed[7];
      return {
        source,
        output: packed[1],
        digest: packed[2],
        stamp: packed[3],
        state: packed[4],
        dependencies: packed[5].map(at),
        diagnostics: packed[6],
        page: page
          ? { path: source, url: page[0], contentType: page[1], redirect: page[2] ?? undefined, collected: page[3] }
          : undefined,
      };
    });
  }
}
