import { chain, chainEach, html, type Markup, type Page, type Settings, type TagDefinition, Value } from '@xdo/core';
import { label } from './label.ts';

const SEPARATOR = Value.markup(' &gt;\n');

function current(page: Page, text: Markup | undefined, { currentPage }: Settings): Markup {
  if (currentPage === 'span') return html`<span class="current-page">${text}</span>`;
  return currentPage === 'aria'
    ? html`<a href="${page.url}" aria-current="page">${text}</a>`
    : html`<a href="${page.url}">${text}</a>`;
}

export const path: TagDefinition = {
  description: 'Breadcrumbs: a link to each page from home down to the top page.',
  attributes: { separator: { description: 'The markup between two links.' } },
  otherAttributes: false,
  isForeign: (tag) => tag.inSvg || 'd' in tag.attributes,
  render(tag, context) {
    const { top } = context.page;
    return chain(top.ancestors(), (ancestors) =>
      chain(context.print(tag.value('separator') ?? SEPARATOR), (separator) =>
        chain(
          chainEach([...ancestors, top], (page) => label(page, context, { path: true })),
          (labels) => {
            const links = ancestors.map((page, index) => html`<a href="${page.url}">${labels[index]}</a>${separator}`);
            return html`<span class="path">${links}${current(top, labels.at(-1), context.settings)}</span>`;
          },
        ),
      ),
    );
  },
};
