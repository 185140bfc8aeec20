/** Messages from a document's hooks to whoever renders it. */
export class Signals {
  readonly #messages = new Map<string, string>();
  #status = 0;

  set(name: string, message: string): void {
    this.#messages.set(name, message);
    this.#status++;
  }

  takeStatus(): number {
    const status = this.#status;
    this.#status = 0;
    return status;
  }

  take(name: string, clear: boolean): string | undefined {
    const message = this.#messages.get(name);
    if (message === undefined) return undefined;
    this.#status = 0;
    if (clear) this.#messages.delete(name);
    return message;
  }

  /** Leaves the status as it is. */
  peek(name: string): string | undefined {
    return this.#messages.get(name);
  }
}
