import type { DataRecord, Hooks, TranslationInput } from '@xdo/core';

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
