import type { Diagnostic } from '@xdo/core';
import { didYouMean, formatPlace, type Location, warning } from '@xdo/core/base';

export interface Unset {
  readonly name: string;
  readonly location: Location;
  /** What may have been meant. */
  readonly near: string | undefined;
  readonly pages: string[];
}

/** Whether the suggestion is the same name, as a key of a parameter or a loop item. */
export const isLocal = ({ name, near }: Unset): boolean => near?.endsWith(`.${name}`) === true;

export function unsetWarning(unset: Unset): Diagnostic {
  const { name, near, location } = unset;
  const problem = isLocal(unset)
    ? `The field "${name}" is not set here.`
    : `Nothing sets the field "${name}", so this is always empty.`;
  return warning('unset-mark', problem + didYouMean(near), location);
}

/** The names that pages use, and where they are not set. A field that only some pages have is no fault. */
export class UnsetNames {
  readonly #set = new Set<string>();
  readonly #unset = new Map<string, Unset>();

  noteSet(name: string): void {
    this.#set.add(name);
  }

  noteUnset(name: string, location: Location, near: string | undefined, page: string): void {
    const key = `${formatPlace(location)} ${name}`;
    const unset = this.#unset.get(key) ?? { name, location, near, pages: [] };
    this.#unset.set(key, unset);
    unset.pages.push(page);
  }

  /** `isMentioned` says whether a file has a text. One that names both a field and a parameter means each. */
  faults(isMentioned: (file: string, text: string) => boolean): Unset[] {
    return [...this.#unset.values()].filter(
      (unset) =>
        !this.#set.has(unset.name) || (isLocal(unset) && !isMentioned(unset.location.file ?? '', unset.near as string)),
    );
  }
}
