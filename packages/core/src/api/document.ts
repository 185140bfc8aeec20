import type { FieldIndex, FieldInput, Sourcer, Value } from '@xdo/sourcer';
import type { MaybePromise } from '../base/chain.ts';
import type { Diagnostic } from '../base/diagnostic.ts';
import type { Page } from './page.ts';

/** `DocumentFinal` gets the page as `params.content`, and may replace it. */
export type DocumentHook = (document: Document, name: string, params: Record<string, unknown>) => unknown;

/** The names of the document's fields to write, or other fields altogether. */
export type SerializedFields =
  readonly string[] | Readonly<Record<string, string | Value | readonly (string | Value)[]>>;

/** A text with marks, and the fields that fill them. */
export interface FilledTemplate {
  readonly body: string | undefined;
  readonly sourcer: Sourcer;
  feed(options?: { readonly keepUnfilled?: boolean }): string;
}

/** A document, as a command or a hook gets it. The class `Document` of `web-xdo` says what each member does. */
export interface Document {
  readonly modules: Record<string, unknown>;
  readonly page: Page;
  readonly hooksEnable: boolean;
  readonly diagnostics: readonly Diagnostic[];
  render(): Promise<string>;
  sourcer(): Sourcer;
  get(): Record<string, string[]>;
  get(name: string, index?: FieldIndex | null, join?: string): string | undefined;
  getValue(name: string, index?: FieldIndex | null, join?: string): Value | undefined;
  getAll(name: string): string[];
  set(name: string, value: FieldInput, index?: number): true;
  add(name: string, value: FieldInput): number;
  setText(name: string, text: string, index?: number): true;
  addText(name: string, text: string): number;
  addFallback(valuesOf: (name: string) => readonly Value[] | undefined): void;
  template(body?: string): FilledTemplate;
  useTemplate(filename: string): void;
  parseFile(filename: string): void;
  read(filename: string): string;
  readValue(filename: string): Value;
  serialize(filename?: string | null, fields?: SerializedFields): string;
  getAbsFilename(filename: string): string;
  rootDir(folder?: string): string;
  documentDir(folder?: string): string;
  handleIncludes(): MaybePromise<boolean>;
  handleExtensions(): MaybePromise<boolean>;
  addHook(name: string, hook: DocumentHook): void;
  callHook(name: string, params?: Record<string, unknown>): MaybePromise<unknown>;
  setSignal(name: string, message?: string): string;
  getSignal(): number;
  getSignal(name: string, clear?: boolean): string | undefined;
}
