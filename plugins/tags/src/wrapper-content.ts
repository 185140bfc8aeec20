import { chain, chainEach, html, type TagDefinition } from '@xdo/core';
import { wrapperSection } from './wrapper-section.ts';

export const wrapperContent: TagDefinition = {
  description: 'The content that was passed to this file. Its own content is the fallback.',
  attributes: { name: { description: 'Gives the <wrapper-section> of that name instead.' } },
  otherAttributes: false,
  content: 'optional',
  rawText: true,
  render(tag, context) {
    const { name } = tag.attributes;
    const passed = context.page.content;
    if (!passed) return context.renderContent();
    if (name === undefined) {
      const rendered = context.renderContent({ content: passed.without(wrapperSection) });
      if (!context.content?.source) return rendered;
      return chain(rendered, (markup) => (markup.toString().trim() === '' ? context.renderContent() : markup));
    }
    const sections = passed.children(wrapperSection).filter(({ attributes }) => attributes.name === name);
    if (sections.length === 0) return context.renderContent();
    return chain(
      chainEach(sections, ({ content }) => context.renderContent({ content })),
      (rendered) => html`${rendered}`,
    );
  },
};
