import type { DataRecord } from '@xdo/core';

/** A key and a text, on one line. A plain text starts with a letter, or is a date, and has nothing that YAML reads. */
const FIELD =
  // oxlint-disable-next-line no-control-regex
  /([A-Za-z][\w-]*): +(?:"([^"\\\0-\x1f\x7f-\x9f\ufffe\uffff]*)"|([A-Za-z](?:[^:#\0-\x1f\x7f-\x9f\ufffe\uffff]*[^:#\s\0-\x1f\x7f-\x9f\ufffe\uffff])?|\d{4}-\d\d-\d\d(?:T[\d:+Z-]*[\dZ])?))(?:\r?\n|$)/y;
const MEANS_SOMETHING = /^(?:true|false|null)$/i;

/**
 * The commonest front matter: lines of `name: text` and nothing else. The library gives the same, which a property test
 * shows, but loading it and warming it up took a tenth of a blog's build. `undefined` for anything more.
 */
export function parseSimpleYaml(text: string): DataRecord | undefined {
  const fields: Record<string, string> = {};
  for (FIELD.lastIndex = 0; FIELD.lastIndex < text.length; ) {
    const found = FIELD.exec(text);
    const name = found?.[1];
    if (
      !found ||
      name === undefined ||
      name in fields ||
      MEANS_SOMETHING.test(name) ||
      MEANS_SOMETHING.test(found[3] ?? '')
    )
      return undefined;
    fields[name] = found[2] ?? (found[3] as string);
  }
  return text === '' ? undefined : fields;
}
