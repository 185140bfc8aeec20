import {
  type Diagnostic,
  type Document as DocumentApi,
  type DocumentHook,
  type MaybePromise,
  type Page,
  type SerializedFields,
  Template,
} from '@xdo/core';
import { finish, reported, warningsOf } from '@xdo/core/page-kit';
import { type FieldIndex, type FieldInput, type Sourcer, Value } from '@xdo/sourcer';
import { asLoadedPage, findTemplate } from './document-page.ts';
import type { DocumentState } from './document-state.ts';
import { serialize } from './serialize.ts';

/** A text file of named fields, poured into a template. */
export class Document implements DocumentApi {
  /** What `!include.module` imported, by specifier. */
  readonly modules: Record<string, unknown> = {};
  readonly #state: DocumentState;

  /** @internal */
  constructor(state: DocumentState) {
    this.#state = state;
  }

  /** The document as the top page of its render. */
  get page(): Page {
    return this.#state.page;
  }

  /** Whether the document's own code may run. It never does when the document is loaded for its fields alone. */
  get hooksEnable(): boolean {
    const { host, job } = this.#state.page.render;
    return host.settings.hooksEnable && job.fieldsOnly !== true;
  }

  /** The warnings so far. */
  get diagnostics(): readonly Diagnostic[] {
    return warningsOf(this.#state.page.render);
  }

  /** Pours the fields into the template, and runs the `DocumentFinal` hooks. */
  async render(): Promise<string> {
    const { render } = this.#state.page;
    render.restart();
    try {
      return await finish(asLoadedPage(this, this.#state));
    } catch (error) {
      throw reported(error, render);
    }
  }

  sourcer(): Sourcer {
    return this.#state.page.fields;
  }

  get(): Record<string, string[]>;
  get(name: string, index?: FieldIndex | null, join?: string): string | undefined;
  get(name?: string, index?: FieldIndex | null, join?: string): Record<string, string[]> | string | undefined {
    return name === undefined ? this.sourcer().get() : this.sourcer().get(name, index, join);
  }

  getValue(name: string, index?: FieldIndex | null, join?: string): Value | undefined {
    return this.sourcer().getValue(name, index, join);
  }

  getAll(name: string): string[] {
    return this.sourcer().getAll(name);
  }

  set(name: string, value: FieldInput, index?: number): true {
    return this.sourcer().set(name, value, index);
  }

  add(name: string, value: FieldInput): number {
    return this.sourcer().add(name, value);
  }

  setText(name: string, text: string, index?: number): true {
    return this.sourcer().setText(name, text, index);
  }

  addText(name: string, text: string): number {
    return this.sourcer().addText(name, text);
  }

  /** Gives values for names that no field, data file or setting has, whenever those are set. */
  addFallback(valuesOf: (name: string) => readonly Value[] | undefined): void {
    this.#state.page.render.fallbacks.push(valuesOf);
  }

  /** The template. With a body, that is the template from now on. */
  template(body?: string): Template {
    if (body !== undefined) this.#state.override = { body };
    const found = findTemplate(this.#state);
    const text = found && ('body' in found ? found.body : this.#state.page.render.files.readEntry(found.entry));
    return new Template(text, this.sourcer());
  }

  /** Names the template's file. The last one wins. */
  useTemplate(filename: string): void {
    this.#state.templates.push({ filename, command: this.#state.commands.current });
  }

  /** Parses another file into the document. */
  parseFile(filename: string): void {
    this.#state.parseIncluded(filename);
  }

  /** The text of a file. */
  read(filename: string): string {
    return this.readValue(filename).toString();
  }

  /** The text of a file as source, which knows where it came from. */
  readValue(filename: string): Value {
    const entry = this.#state.paths.require(filename);
    const text = this.#state.page.render.files.readShared(entry);
    return Value.source(text, { file: entry.path, line: 1, textLine: 1 });
  }

  /**
   * The fields in the field format, which also replace the file if one is named. By default it leaves out what
   * commands brought in, since the commands themselves are written.
   */
  serialize(filename?: string | null, fields?: SerializedFields): string {
    return serialize(this.#state, filename ?? undefined, fields);
  }

  getAbsFilename(filename: string): string {
    return this.#state.paths.absolute(filename);
  }

  /** The folder at which `/x` starts. With an argument it is set first. */
  rootDir(folder?: string): string {
    return this.#state.paths.rootDir(folder);
  }

  /** The folder at which `x` starts. With an argument it is set first. */
  documentDir(folder?: string): string {
    return this.#state.paths.documentDir(folder);
  }

  /** Runs the `!include.*` commands that were added since commands last ran. Gives whether there were any. */
  handleIncludes(): MaybePromise<boolean> {
    return this.#state.commands.run(this, (name) => /^!include(?:\.|$)/.test(name));
  }

  /** As `handleIncludes`, for all commands. */
  handleExtensions(): MaybePromise<boolean> {
    return this.#state.commands.run(this, () => true);
  }

  addHook(name: string, hook: DocumentHook): void {
    const { hooks, commands } = this.#state;
    hooks.set(name, [...(hooks.get(name) ?? []), { hook, command: commands.current }]);
  }

  /** Runs the document's hooks of that name, in order, and gives the last result. */
  callHook(name: string, params: Record<string, unknown> = {}): MaybePromise<unknown> {
    return this.#state.callHooks(this, name, params);
  }

  /** Stores a message, adds 1 to the status, and returns the message. */
  setSignal(name: string, message = ''): string {
    this.#state.signals.set(name, String(message as unknown));
    return message;
  }

  /** Without a name, the status. With one, that signal's message, if there is one. Either clears the status. */
  getSignal(): number;
  getSignal(name: string, clear?: boolean): string | undefined;
  getSignal(name?: string, clear = false): number | string | undefined {
    return name === undefined ? this.#state.signals.takeStatus() : this.#state.signals.take(name, clear);
  }
}
