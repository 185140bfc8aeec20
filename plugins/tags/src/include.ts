import type { TagDefinition } from '@xdo/core';
import { parameters } from './parameters.ts';

const INSERTED_AS_IT_IS = /(?:\.|%2e)(?:m?js|css|json|txt)$/i;

export const include: TagDefinition = {
  description: 'Renders a file here. Other attributes are param.NAME in it.',
  attributes: {
    src: { required: true, names: 'file', description: 'The file, relative to this one.' },
    optional: { description: 'A missing file gives nothing.' },
  },
  takesData: true,
  rawText: true,
  render(tag, context) {
    const { src = '', optional } = tag.attributes;
    if (INSERTED_AS_IT_IS.test(src)) return context.readFile(src, { optional: optional !== undefined });
    return context.renderFile(src, { optional: optional !== undefined, locals: { param: parameters(tag) } });
  },
};
