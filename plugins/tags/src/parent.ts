import {
  chain,
  html,
  type Markup,
  type MaybePromise,
  type Page,
  type PageSummary,
  type TagContext,
  type TagDefinition,
} from '@xdo/core';
import { label } from './label.ts';

/** Relative where that leads there, so that the output can move. */
function hrefOf(parent: PageSummary, top: Page): string {
  const depth = (url: string): number => url.split('/').length;
  const isAbove = parent.url.endsWith('/') && top.url.startsWith(parent.url);
  // Under a `<base>` in another folder, the page's own name no longer leads to it.
  const startsHere = top.isAt(`./${top.url.split('/').at(-1)}`);
  return isAbove && startsHere ? '../'.repeat(depth(top.url) - depth(parent.url)) || './' : parent.url;
}

function linkTo(page: PageSummary, context: TagContext): MaybePromise<Markup> {
  const text = context.content?.source ? context.renderContent() : label(page, context);
  return chain(text, (markup) => html`<a href="${hrefOf(page, context.page.top)}">${markup}</a>`);
}

export const parent: TagDefinition = {
  description: "A link to the top page's parent, labelled with this content or else with its title.",
  attributes: {},
  otherAttributes: false,
  content: 'optional',
  render: (_tag, context) =>
    chain(context.page.top.parent(), (page) => (page ? linkTo(page, context) : context.renderContent())),
};
