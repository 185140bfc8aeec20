import type { Data, TagContext, TagDefinition } from '@xdo/core';
import { branches } from './else.ts';
import { isList, isRecord } from './shapes.ts';

function isTrue(data: Data | undefined, context: TagContext): boolean {
  if (isList(data)) return data.length > 0;
  if (isRecord(data)) return true;
  const text = context.fill(data).toString();
  return text !== '' && text.toLowerCase() !== 'false';
}

function isEqual(data: Data | undefined, wanted: string, context: TagContext): boolean {
  const items = isList(data) ? data : [data];
  return items.some((item) => !isList(item) && !isRecord(item) && context.fill(item).toString() === wanted);
}

export const condition: TagDefinition = {
  description: 'Gives its content if a field is set, and is not empty, false or an empty list.',
  attributes: {
    name: { required: true, names: 'field', description: 'The field to test.' },
    equals: { description: 'Tests instead that the field, or one of its values, is this.' },
    not: { description: 'Inverts the test.' },
  },
  otherAttributes: false,
  content: true,
  conditional: true,
  rawText: true,
  render(tag, context) {
    const { name = '', equals, not } = tag.attributes;
    const data = context.lookup(name);
    const passes = equals === undefined ? isTrue(data, context) : isEqual(data, equals, context);
    const content = branches(tag, context)[passes === (not === undefined) ? 0 : 1];
    return content ? context.renderContent({ content }) : '';
  },
};
