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
      const relative = '../'.repeat(depthOf(top.path) - depthOf(page.path)) || './';
      // Under a `<base>` in another folder, the page's own name no longer leads to it.
      const href = top.isAt(`./${encodeURIComponent(top.path.split('/').at(-1) ?? '')}`) ? relative : page.url;
      const text = context.content?.source ? context.renderContent() : label(page, context);
      return chain(text, (markup) => html`<a href="${href}">${markup}</a>`);
    });
  },
};
