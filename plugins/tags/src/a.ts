import type { TagDefinition } from '@xdo/core';

export const a: TagDefinition = {
  description: 'A link to the top page itself is marked as the current page.',
  content: 'flow',
  localOnly: true,
  isForeign: (tag) => tag.inSvg,
  accepts: ({ attributes: { href } }) => href !== undefined && !/[?#]/.test(href),
  affects: (tag, page) => page.top.isAt(tag.attributes.href ?? ''),
  render(tag, { page, settings }) {
    if (settings.currentPage === 'off' || !page.top.isAt(tag.attributes.href ?? '')) return tag.rebuild();
    if (settings.currentPage === 'aria') tag.setAttribute('aria-current', 'page');
    else {
      tag.rename('span');
      tag.removeAttribute('href');
      tag.addClass('current-page');
    }
    return tag.rebuild();
  },
};
