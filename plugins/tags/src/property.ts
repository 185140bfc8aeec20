import type { Tag, TagContext, TagDefinition } from '@xdo/core';

function set(tag: Tag, { fields }: TagContext): string {
  const { name = '' } = tag.attributes;
  const value = tag.value('value');
  fields.delete(name);
  if (value) fields.set(name, value);
  return '';
}

export const property: TagDefinition = {
  description: 'Sets a field of the top page, when this file is loaded and again here.',
  attributes: {
    name: { required: true, names: 'field', description: 'The field.' },
    value: { description: 'Its value. Without one the field is unset.' },
  },
  otherAttributes: false,
  load(tag, context) {
    const { name = '' } = tag.attributes;
    const { source } = tag;
    // One that extends its own field would do so twice.
    if (!source.includes(`[~${name}~]`) && !source.includes(`[!${name}!]`)) set(tag, context);
  },
  render: set,
};
