import { type Diagnostic, faultKey } from '../base/diagnostic.ts';

/** The questions that can be asked of the files: content, existence, names by stem, a listing, size and dates. */
export type FactKind = 'read' | 'find' | 'stem' | 'list' | 'status';

/** A question about the files, and the answer that it got. It holds for as long as the answer stays the same. */
export interface Fact {
  readonly kind: FactKind;
  readonly path: string;
  readonly answer: string;
  /** For a read: while the file has this stamp, its content need not be hashed again. */
  stamp: string;
  /** The last round in which it was seen to hold, or `BROKEN`. */
  checked: number;
}

/** What something shared, such as a compiled file or a list of pages, was made from. Its users all point to this one. */
export interface Group {
  readonly kind: 'group';
  readonly members: readonly Dependency[];
  checked: number;
}

export type Dependency = Fact | Group;

export const UNCHECKED = 0;
export const BROKEN = -1;

/** Everything that one piece of work depended on and reported. */
export class Trace {
  readonly dependencies = new Set<Dependency>();
  /** It also depended on something untracked. */
  volatile = false;
  #warnings: Map<string, Diagnostic> | undefined;

  get warnings(): Diagnostic[] {
    return this.#warnings ? [...this.#warnings.values()] : [];
  }

  warn(diagnostic: Diagnostic): void {
    this.#warnings ??= new Map();
    const key = faultKey(diagnostic);
    if (!this.#warnings.has(key)) this.#warnings.set(key, diagnostic);
  }
}

/** The paths of the files whose content the dependencies include. */
export function filesRead(dependencies: Iterable<Dependency>): string[] {
  const all = new Set(dependencies);
  const paths = new Set<string>();
  for (const dependency of all) {
    if (dependency.kind === 'group') for (const member of dependency.members) all.add(member);
    else if (dependency.kind === 'read') paths.add(dependency.path);
  }
  return [...paths].sort();
}
