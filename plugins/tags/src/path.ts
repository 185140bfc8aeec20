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
    const separator = tag.value('separator') ?? SEPARATOR;
    const print = (step: Page | PageSummary | Value): MaybePromise<Markup> =>
      Value.is(step)
        ? context.print(step)
        : chain(label(step, context, { path: true }), (text) => crumb(step, text, context));

    const steps = chain(top.ancestors(), (ancestors) => [...ancestors.flatMap((page) => [page, separator]), top]);
    const printed = chain(steps, (all) => chainEach(all, print));
    return chain(printed, (all) => html`<span class="path">${all}</span>`);
  },
};
