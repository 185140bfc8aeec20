import {
  chain,
  chainEach,
  html,
  type Markup,
  type MaybePromise,
  type Page,
  type PageSummary,
  type TagContext,
  type TagDefinition,
  Value,
} from '@xdo/core';
import { label } from './label.ts';

const SEPARATOR = Value.markup(' &gt;\n');

function crumb(page: Page | PageSummary, text: Markup, { page: { top }, settings }: TagContext): Markup {
  if (page !== top || settings.currentPage === 'off') return html`<a href="${page.url}">${text}</a>`;
  if (settings.currentPage === 'span') return html`<span class="current-page">${text}</span>`;
  return html`<a href="${page.url}" aria-current="page">${text}</a>`;
}

export const path: TagDefinition = {
  description: 'Breadcrumbs: a link to each page from home down to the top page.',
  attributes: { separator: { description: 'The markup between two links.' } },
  otherAttributes: false,
  isForeign: (tag) => tag.inSvg || 'd' in tag.attributes,
  render(tag, context) {
    const { top } = context.page;
    const linkTo = (page: Page | PageSummary): MaybePromise<Markup> =>
      chain(label(page, context, { path: true }), (text) => crumb(page, text, context));
    const join = (links: readonly Markup[]): MaybePromise<Markup> =>
      chain(context.print(tag.value('separator') ?? SEPARATOR), ({ xdoMarkup }) =>
        html.raw(`<span class="path">${links.join(xdoMarkup)}</span>`),
      );

    const links = chain(top.ancestors(), (ancestors) => chainEach([...ancestors, top], linkTo));
    return chain(links, join);
  },
};
