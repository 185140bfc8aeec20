import type { TagDefinition } from '@xdo/core';

export const xdoRaw: TagDefinition = {
  description: 'Prints its content untouched, tags and marks included.',
  content: 'raw',
  render: (_tag, context) => context.content?.source ?? '',
};
