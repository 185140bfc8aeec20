import type { Value } from '@xdo/sourcer';

/** What a name can stand for: a value, a list or a record. A plain string in it is text, and is printed escaped. */
export type Data = string | number | boolean | null | Value | readonly Data[] | DataRecord;

export interface DataRecord {
  readonly [name: string]: Data | undefined;
}

/** Data that survives a trip through JSON, and so can be cached and passed between threads. */
export type Json = string | number | boolean | null | readonly Json[] | { readonly [name: string]: Json | undefined };
