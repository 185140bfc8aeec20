import type { TagDefinition } from '@xdo/core';
import { parameters } from './parameters.ts';
import { wrap } from './wrap.ts';
import { wrapperSection } from './wrapper-section.ts';

export const wrapper: TagDefinition = {
  description: 'Renders a file with this content at each <wrapper-content>. Other attributes are param.NAME in it.',
  attributes: { src: { required: true, names: 'file', description: 'The file, relative to this one.' } },
  takesData: true,
  content: 'rest',
  render(tag, context) {
    const { page, content } = context;
    if (page.bare && page === page.top) return context.renderContent({ content: content?.without(wrapperSection) });
    return wrap(context, { src: tag.attributes.src ?? '', param: parameters(tag) });
  },
};
