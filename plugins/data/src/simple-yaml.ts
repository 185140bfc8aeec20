import type { Data, DataRecord } from '@xdo/core';

const UNPRINTABLE = String.raw`\0-\x1f\x7f-\x9f\ufffe\uffff`;

/** A text on one line. A plain one starts with a letter, or is a date, and has none of `signs` nor any that YAML reads. */
const scalar = (signs: string): string =>
  String.raw`"([^"\\${UNPRINTABLE}]*)"|([A-Za-z](?:[^:#${signs}${UNPRINTABLE}]*[^:#\s${signs}${UNPRINTABLE}])?|\d{4}-\d\d-\d\d(?:T[\d:+Z-]*[\dZ])?)`;

const FIELD = new RegExp(String.raw`([A-Za-z][\w-]*): +(?:${scalar('')}|\[(.+)\])(?:\r?\n|$)`, 'y');
const ITEM = new RegExp(String.raw`(?:${scalar(String.raw`,[\]{}`)})(?:, *|$)`, 'y');
const MEANS_SOMETHING = /^(?:true|false|null)$/i;

function parseItems(text: string): string[] | undefined {
  const items: string[] = [];
  for (ITEM.lastIndex = 0; ITEM.lastIndex < text.length; ) {
    const found = ITEM.exec(text);
    if (!found || MEANS_SOMETHING.test(found[2] ?? '')) return undefined;
    items.push(found[1] ?? (found[2] as string));
  }
  return items;
}

function parsePlain(text: string): Data | undefined {
  if (text === 'true' || text === 'false') return text === 'true';
  return MEANS_SOMETHING.test(text) ? undefined : text;
}

/**
 * The commonest front matter: lines of `name: text` or `name: [text, text]`, and nothing else. The library gives the same,
 * which a property test shows, but loading it and warming it up took a tenth of a blog's build. `undefined` for anything more.
 */
export function parseSimpleYaml(text: string): DataRecord | undefined {
  const fields: Record<string, Data> = {};
  for (FIELD.lastIndex = 0; FIELD.lastIndex < text.length; ) {
    const found = FIELD.exec(text);
    const name = found?.[1];
    if (!found || name === undefined || name in fields || MEANS_SOMETHING.test(name)) return undefined;
    // Items are cut from a copy: V8 keeps a whole file in memory for as long as one slice of it lives.
    const value = found[2] ?? (found[3] === undefined ? parseItems(` ${found[4]}`.slice(1)) : parsePlain(found[3]));
    if (value === undefined) return undefined;
    fields[name] = value;
  }
  return text === '' ? undefined : fields;
}
