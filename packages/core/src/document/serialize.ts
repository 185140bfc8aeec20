import { chmodSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Field, serializeFields, Value } from '@xdo/sourcer';
import { notSerialized, outsideSite } from '../diagnostics/messages.ts';
import { decode } from '../files/decode.ts';
import { toSitePath } from '../files/paths.ts';
import { replaceFile } from '../files/replace-file.ts';
import type { SerializedFields } from './document.ts';
import type { DocumentState } from './document-state.ts';

export const AUTOMATIC_FIELDS = ['D_DocumentFilename', 'DynaPage.PROG_LABEL'] as const;

function chosen({ page, commands: { brought } }: DocumentState, fields: SerializedFields | undefined): Field[] {
  const { fields: store } = page;
  const pair = (name: string, values: readonly (string | Value)[]): Field[] =>
    values.map((value) => [name, Value.is(value) ? value : Value.markup(value)]);
  if (Array.isArray(fields))
    return (fields as readonly string[]).flatMap((name) => pair(name, store.own(name) ?? store.fallback?.(name) ?? []));
  if (fields) return Object.entries(fields).flatMap(([name, values]) => pair(name, [values as string | Value].flat()));
  const names = store.names().filter((name) => !(AUTOMATIC_FIELDS as readonly string[]).includes(name));
  return names.flatMap((name) => pair(name, store.own(name)?.filter((value) => !brought.has(value)) ?? []));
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
