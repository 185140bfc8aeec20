import { chain, html, type TagDefinition } from '@xdo/core';
import { label } from './label.ts';

const depthOf = (path: string): number => path.split('/').length;

export const parent: TagDefinition = {
  description: "A link to the top page's parent, labelled with this content or else with its title.",
  attributes: {},
  otherAttributes: false,
  content: 'optional',
  render(_tag, context) {
    const { top } = context.page;
    return chain(top.parent(), (page) => {
      if (!page) return context.renderContent();
      const href = '../'.repeat(depthOf(top.path) - depthOf(page.path)) || './';
      const text = context.content?.source ? context.renderContent() : label(page, context);
      return chain(text, (markup) => html`<a href="${href}">${markup}</a>`);
    });
  },
};
