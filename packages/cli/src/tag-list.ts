import type { TagDefinition } from '@xdo/core';
import { type Core } from '@xdo/core/internal';

export interface ListedTag {
  readonly name: string;
  readonly definition: TagDefinition;
  readonly plugin: string | undefined;
}

export function listTags(core: Core): ListedTag[] {
  const files = core.publisher.track();
  const { lookUp } = core.tags.languageFor(files);
  return core.publisher.tagNames(files).flatMap((name) => {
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
