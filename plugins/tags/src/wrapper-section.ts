import { type TagDefinition, XdoError } from '@xdo/core';

export const wrapperSection: TagDefinition = {
  description: "In a wrapper's content: fills the <wrapper-content> of the same name.",
  attributes: { name: { required: true, description: 'The name of the section.' } },
  otherAttributes: false,
  content: true,
  // Only so that its attributes are checked: a section in its right place is never rendered as a tag.
  load() {},
  render(tag) {
    const message = `<${tag.name}> must stand directly in the content of a wrapper or a file tag.`;
    throw new XdoError(message, { code: 'misplaced-tag' });
  },
};
