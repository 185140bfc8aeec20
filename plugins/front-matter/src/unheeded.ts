import { type Data, type DataRecord, type Hooks, nearest, type TranslationInput } from '@xdo/core';
import { placeOfField } from './field-place.ts';

/** Other tools call a wrapper a layout. A page that is wrapped anyway may well have a field of that name. */
export function warnOfLayout(
  fields: DataRecord | undefined,
  body: string,
  input: TranslationInput,
  hasSiteWrapper: boolean,
): void {
  const { defaults, files, path, warn, fieldsOnly } = input;
  const layout = fields?.layout ?? defaults.layout;
  if (typeof layout !== 'string' || fieldsOnly || fields?.wrapper !== undefined || /^(?:none|)$/.test(layout)) return;
  const isWrapped = hasSiteWrapper || defaults.wrapper !== undefined;
  if ((isWrapped && !layout.endsWith('.xdo')) || /<wrapper\s/i.test(body) || !files.isPublic(path)) return;
  const message = `The field "layout" means nothing to xdo. To put a page into a layout, write "wrapper: /_layout.xdo", in the page or in _defaults.yaml.`;
  warn(message, 'unheeded-field');
}

/** Warns, once for the site, of fields that would move or hide a page if any plugin placed pages. */
export function warnOfUnheeded(
  fields: DataRecord | undefined,
  { defaults, warn, fieldsOnly }: TranslationInput,
  { placePage }: Hooks,
): void {
  if (placePage.taps.length > 0 || fieldsOnly) return;
  if ((fields?.draft ?? defaults.draft) !== true && !(fields?.permalink ?? defaults.permalink)) return;
  warn(
    'Some pages have "draft: true" or a "permalink", but drafts are published and no page moves. To give these fields their meaning, add "web-xdo/plugins/publish" to "plugins" in the config.',
    'unheeded-field',
  );
}

/** The field that a value looks as if it were for. */
function fieldFor(value: Data | undefined): string | undefined {
  if (value === true) return 'draft';
  if (typeof value !== 'string') return undefined;
  return value.endsWith('.xdo') ? 'wrapper' : value.startsWith('/') ? 'permalink' : undefined;
}

/** Warns of a slip in a field that no mark reads, and that decides where and whether a page is published. */
export function warnOfMisspelt(fields: DataRecord | undefined, input: TranslationInput): void {
  if (input.fieldsOnly) return;
  for (const record of [fields, input.defaults]) {
    for (const name in record) {
      const meant = fieldFor(record[name]);
      if (!meant || name[0]?.toLowerCase() !== meant[0] || meant in record || !nearest(name, [meant])) continue;
      const message = `The field "${name}" means nothing to xdo. Did you mean "${meant}"?`;
      input.warn(message, 'unheeded-field', placeOfField(input, name));
    }
  }
}
