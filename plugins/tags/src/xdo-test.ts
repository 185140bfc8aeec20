import type { TagDefinition } from '@xdo/core';

const STYLE = 'padding:1em;border:3px solid #14532d;background:#bbf7d0;color:#14532d;font:bold 1.25em sans-serif';

export const xdoTest: TagDefinition = {
  description: 'A conspicuous paragraph which shows that xdo has rendered the page.',
  render: () => `<p style="${STYLE}">XDO is installed</p>`,
};
