// Things that are made once for all pages, and kept with what they were made from.
import { isPromise } from '../base/chain.ts';
import type { Diagnostic } from '../base/diagnostic.ts';
import { type Group, UNCHECKED } from './dependencies.ts';
import type { FileService } from './file-service.ts';
import type { TrackedFiles } from './tracked-files.ts';

/** Each kind has its own bound and its own keys, so that a path can be a key as it is. */
export type MemoryKind =
  | 'unit'
  | 'marks'
  | 'text'
  | 'fields'
  | 'field'
  | 'summary'
  | 'parent'
  | 'ancestors'
  | 'paths'
  | 'pages'
  | 'site-page'
  | 'other';

export interface Outcome {
  readonly value: unknown;
  readonly failure: { readonly error: unknown } | undefined;
  readonly group: Group;
  readonly volatile: boolean;
  readonly warnings: readonly Diagnostic[];
}

export interface Memory {
  readonly round: number;
  /** About how many bytes it keeps alive. */
  weight: number;
  /** Only if the making was asynchronous. It never rejects. */
  pending: Promise<void> | undefined;
  /** Set when the making has ended. */
  outcome: Outcome | undefined;
}

/** Runs `make`, which uses `files`. A failure is kept too, so that a broken shared file is not made again for every page. */
export function memorize(make: () => unknown, files: TrackedFiles): Memory {
  const { service, trace } = files;
  const memory: Memory = { round: service.round, weight: 0, pending: undefined, outcome: undefined };
  const end = (value: unknown, failure?: Outcome['failure']): void => {
    const checked = memory.round === service.round ? memory.round : UNCHECKED;
    const group: Group = { kind: 'group', members: [...trace.dependencies], checked };
    memory.outcome = { value, failure, group, volatile: trace.volatile, warnings: trace.warnings };
  };
  try {
    const value = make();
    if (isPromise(value)) memory.pending = value.then(end, (error: unknown) => end(undefined, { error }));
    else end(value);
  } catch (error) {
    end(undefined, { error });
  }
  memory.weight = 1024 + files.bytesRead * 3;
  return memory;
}

/** What failed, or is volatile, lasts for its own round only. */
export function isCurrent({ round, outcome }: Memory, service: FileService): boolean {
  if (round === service.round) return true;
  return outcome !== undefined && !outcome.failure && !outcome.volatile && service.holds(outcome.group);
}
