export type { Data, DataRecord } from '@xdo/expression';

/** Data that survives a trip through JSON, and so can be cached and passed between threads. */
export type Json = string | number | boolean | null | readonly Json[] | { readonly [name: string]: Json | undefined };
