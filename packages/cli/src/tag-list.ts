import type { TagDefinition } from '@xdo/core';
import { type Core, TrackedFiles } from '@xdo/core/internal';

export interface ListedTag {
  readonly name: string;
  readonly definition: TagDefinition;
  readonly plugin: string | undefined;
}

/** The tags that have a name to ask for. A `resolveTag` tap that answers a pattern cannot be listed. */
export function listTags(core: Core): ListedTag[] {
  const files = new TrackedFiles(core.service);
  const fromFiles = files.list('/_tags').map((name) => name.replace(/\.xdo$/i, '').toLowerCase());
  const names = new Set([...core.plugins.flatMap(({ tags }) => [...tags.keys()]), ...fromFiles]);
  const { lookUp } = core.languageFor(files);
  return [...names].sort().flatMap((name) => {
    const binding = lookUp(name);
    return binding ? [{ name, definition: binding.definition, plugin: binding.plugin }] : [];
  });
}

/** VS Code's format for HTML custom data. `<a>` is left to the editor, which has more to say about it. */
export function htmlData(tags: readonly ListedTag[]): string {
  const described = tags
    .filter(({ name }) => name !== 'a')
    .map(({ name, definition, plugin }) => ({
      name,
      description: [definition.description, `From ${plugin}.`].filter(Boolean).join(' '),
      attributes: Object.entries(definition.attributes ?? {}).map(([attribute, { description, required, values }]) => ({
        name: attribute,
        description: [description, required && 'Required.'].filter(Boolean).join(' '),
        values: values?.map((value) => ({ name: value })),
      })),
    }));
  return JSON.stringify({ version: 1.1, tags: described }, null, 2);
}
