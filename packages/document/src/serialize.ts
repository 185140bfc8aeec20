import { chmodSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { SerializedFields } from '@xdo/core';
import { notSerialized, outsideSite, replaceFile, toSitePath } from '@xdo/core/base';
import { decode } from '@xdo/core/files';
import { type Field, serializeFields, Value } from '@xdo/sourcer';
import type { DocumentState } from './document-state.ts';

export const AUTOMATIC_FIELDS = ['D_DocumentFilename', 'DynaPage.PROG_LABEL'] as const;

/** The document's own fields, in the order in which they were given, since that is the order in which commands run. */
function ownFields({ page: { fields: store }, commands: { history } }: DocumentState): Field[] {
  const given = new Map<string, Map<Value, { order: number; isBrought: boolean }>>();
  for (const [order, { name, value, isBrought }] of history.entries())
    given.set(
      name,
      (given.get(name) ?? new Map<Value, { order: number; isBrought: boolean }>()).set(value, { order, isBrought }),
    );

  const names = store.names().filter((name) => !(AUTOMATIC_FIELDS as readonly string[]).includes(name));
  const fields = names.flatMap((name) => {
    const values = store.own(name) ?? [];
    const origins = given.get(name);
    const own = values.filter((value) => !origins?.get(value)?.isBrought);
    const kept = new Set(values);
    if (own.length > 0 && [...(origins ?? [])].some(([value, { isBrought }]) => isBrought && !kept.has(value)))
      throw new RangeError(
        `A command gives "${name}" a value that has been replaced, and would give it again. Name the fields to write.`,
      );
    let order = 0;
    return own.map((value) => ({
      field: [name, value] as const,
      order: (order = Math.max(order, origins?.get(value)?.order ?? 0)),
    }));
  });
  return fields.sort((a, b) => a.order - b.order).map(({ field }) => field);
}

function chosen(state: DocumentState, fields: SerializedFields | undefined): Field[] {
  if (!fields) return ownFields(state);
  const { fields: store } = state.page;
  const pair = (name: string, values: readonly (string | Value)[]): Field[] =>
    values.map((value) => [name, Value.is(value) ? value : Value.markup(value)]);
  if (Array.isArray(fields))
    return (fields as readonly string[]).flatMap((name) => pair(name, store.own(name) ?? store.fallback?.(name) ?? []));
  return Object.entries(fields).flatMap(([name, values]) => pair(name, [values as string | Value].flat()));
}

function write(path: string, text: string): void {
  const bytes = Buffer.from(text);
  if (decode(bytes, path, undefined).text !== text) throw new RangeError('A value holds half of a surrogate pair.');
  mkdirSync(dirname(path), { recursive: true });
  const mode = statSync(path, { throwIfNoEntry: false })?.mode;
  replaceFile(path, (temporary) => {
    writeFileSync(temporary, bytes, { flush: true });
    if (mode !== undefined) chmodSync(temporary, mode);
  });
}

export function serialize(
  state: DocumentState,
  filename: string | undefined,
  fields: SerializedFields | undefined,
): string {
  const { service } = state.page.render.files;
  // The real path, so that a link is written through, and cannot lead out of the site.
  const path = filename === undefined ? undefined : service.realPath(state.paths.absolute(filename));
  if (path !== undefined && !service.mayRead(toSitePath(service.settings.source, path), undefined))
    throw outsideSite(filename ?? '');
  try {
    const text = serializeFields(chosen(state, fields));
    if (path === undefined) return text;
    write(path, text);
    state.page.volatile();
    service.refresh();
    return text;
  } catch (error) {
    throw notSerialized(error);
  }
}
