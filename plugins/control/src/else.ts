import { type Content, type Tag, type TagContext, type TagDefinition, XdoError } from '@xdo/core';

export const otherwise: TagDefinition = {
  description: 'Starts what an <if> gives when its test fails, or an <each> when it has no items.',
  attributes: {},
  otherAttributes: false,
  rawText: true,
  render(tag) {
    throw new XdoError(`<${tag.name}> must stand directly in an <if> or an <each>, before its end tag.`, {
      code: 'misplaced-tag',
    });
  },
};

/** A tag's content before its `<else>`, and after it. */
export function branches(tag: Tag, context: TagContext): readonly (Content | undefined)[] {
  const parts = context.content?.split(otherwise) ?? [];
  if (parts.length > 2) throw new XdoError(`This <${tag.name}> has more than one <else>.`, { code: 'misplaced-tag' });
  return parts;
}
