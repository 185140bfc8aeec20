/**
 * A cache that holds a bounded weight and drops what was not used lately. It keeps two generations, so a hit costs one
 * `Map` lookup and no bookkeeping.
 */
export class BoundedCache<T> {
  readonly #limit: number;
  readonly #weigh: (value: T) => number;
  #young = new Map<string, T>();
  #old = new Map<string, T>();
  #weight = 0;

  constructor(limit: number, weigh: (value: T) => number = () => 1) {
    this.#limit = limit / 2;
    this.#weigh = weigh;
  }

  get(key: string): T | undefined {
    const young = this.#young.get(key);
    if (young !== undefined) return young;
    const old = this.#old.get(key);
    if (old !== undefined) this.set(key, old);
    return old;
  }

  entries(): Iterable<[string, T]> {
    return this.#old.size === 0 ? this.#young : new Map([...this.#old, ...this.#young]);
  }

  set(key: string, value: T): T {
    const weight = this.#weigh(value);
    this.#weight += weight;
    if (this.#weight > this.#limit) {
      this.#old = this.#young;
      this.#young = new Map();
      this.#weight = weight;
    }
    this.#young.set(detach(key), value);
    return value;
  }
}

/** A copy of a string. V8 keeps a whole file in memory for as long as one slice of it lives. */
export function detach(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}
