import type { Hooks } from '../api/plugin.ts';
import type { TagDefinition, WrittenTag } from '../api/tag.ts';
import { BoundedCache } from '../bounded-cache.ts';
import { blame } from '../diagnostics/error.ts';
import type { OwnedTap } from '../engine/hooks.ts';
import { checkTagDefinition } from '../engine/plugin-shape.ts';
import type { Dependency } from '../files/dependencies.ts';
import { TrackedFiles } from '../files/tracked-files.ts';

type Trait = 'content' | 'rawText' | 'conditional' | 'absorb' | 'isForeign';

/** A definition as a name resolves to it, with the traits that it takes from the one it hides. */
export type Binding = Pick<TagDefinition, Trait> & {
  readonly definition: TagDefinition;
  readonly plugin: string | undefined;
  readonly hidden: Binding | undefined;
};

interface Resolution {
  readonly binding: Binding | undefined;
  readonly dependencies: readonly Dependency[];
  /** The last compile that took on these dependencies. */
  usedBy: number;
}

/** Runs a definition's compile-time question. */
export function ask<T>(binding: Binding, tag: WrittenTag, question: () => T): T {
  try {
    return question();
  } catch (error) {
    throw blame(error, binding.plugin, `<${tag.name}>`);
  }
}

/** The first of a binding and those it hides that takes this tag. */
export function accepting(first: Binding | undefined, tag: WrittenTag): Binding | undefined {
  for (let next = first; next; next = next.hidden) {
    const { isForeign, definition } = next;
    if (ask(next, tag, () => !isForeign?.(tag) && (definition.accepts?.(tag) ?? true))) return next;
  }
  return undefined;
}

/** What each tag name means. A name is put to the `resolveTag` hook once, so tags that no page uses cost nothing. */
export class TagTable {
  readonly #hook: Hooks['resolveTag'];
  readonly #resolutions = new BoundedCache<Resolution>(10_000);
  #compiles = 0;

  constructor(hook: Hooks['resolveTag']) {
    this.#hook = hook;
  }

  /** A lookup for one compile. What the answers depended on goes to `files`. */
  lookupFor(files: TrackedFiles): (name: string) => Binding | undefined {
    const compile = ++this.#compiles;
    return (name) => {
      let resolution = this.#resolutions.get(name);
      if (resolution?.usedBy === compile) return resolution.binding;
      if (!resolution || !files.service.allHold(resolution.dependencies))
        resolution = this.#resolutions.set(name, this.#resolve(name, new TrackedFiles(files.service)));
      resolution.usedBy = compile;
      for (const dependency of resolution.dependencies) files.trace.dependencies.add(dependency);
      return resolution.binding;
    };
  }

  /** Asks every tap in turn, where the hook would stop at the first answer, to find the hidden definitions too. */
  #resolve(name: string, files: TrackedFiles): Resolution {
    const answers: { definition: TagDefinition; plugin: string | undefined }[] = [];
    for (const tap of name.includes('[') ? [] : (this.#hook.taps as OwnedTap[])) {
      if (answers.length > 0 && (tap.stage ?? 0) > 0) break; // a default is for names that nothing else knows
      const definition = (tap.fn as (name: string, files: TrackedFiles) => unknown)(name, files);
      if (definition === undefined) continue;
      checkTagDefinition(definition, name, tap.plugin);
      answers.push({ definition, plugin: tap.plugin });
    }
    const binding = answers.reduceRight<Binding | undefined>(
      (hidden, { definition, plugin }) => ({
        definition,
        plugin,
        hidden,
        content: definition.content ?? hidden?.content,
        rawText: definition.rawText ?? hidden?.rawText,
        conditional: definition.conditional ?? hidden?.conditional,
        absorb: definition.absorb ?? hidden?.absorb,
        isForeign: definition.isForeign?.bind(definition) ?? hidden?.isForeign,
      }),
      undefined,
    );
    return { binding, dependencies: [...files.trace.dependencies], usedBy: 0 };
  }
}
