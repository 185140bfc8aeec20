import { type ChildTag, type Content, type Tag, type TagContext, type TagDefinition, XdoError } from '@xdo/core';

export const otherwise: TagDefinition = {
  description: 'Starts what an <if> gives when its test fails, or an <each> when it has no items.',
  attributes: {
    test: { expression: true, description: 'In an <if>: a condition of its own. More <else> may follow.' },
  },
  otherAttributes: false,
  rawText: true,
  render(tag) {
    throw new XdoError(`<${tag.name}> must stand directly in an <if> or an <each>, before its end tag.`, {
      code: 'misplaced-tag',
    });
  },
};

/** A tag's content before its first `<else>`, and after each. */
export function branches(
  tag: Tag,
  { content }: TagContext,
  takesTests: boolean,
): { readonly parts: readonly Content[]; readonly tags: readonly ChildTag[] } {
  const parts = content?.split(otherwise) ?? [];
  const tags = parts.length > 1 ? (content?.children(otherwise) ?? []) : [];
  const plain = tags.findIndex(({ attributes }) => attributes.test === undefined);
  const refuse = (message: string): never => {
    throw new XdoError(message, { code: 'misplaced-tag' });
  };
  if (plain !== -1 && plain < tags.length - 1)
    refuse(`This <${tag.name}> has more than one <else>.${takesTests ? ' Each but the last needs a "test".' : ''}`);
  if (!takesTests && tags.length > 0 && plain !== 0)
    refuse(`The <else> of an <${tag.name}> cannot have a "test". Put an <if> after it.`);
  return { parts, tags };
}
