import { definePlugin, type Plugin } from '@xdo/core';
import { headContent } from './head-content.ts';
import { tableOfContents } from './table-of-contents.ts';

/** `<head-content>` and `<table-of-contents>`, which wait for the whole page. On by default. */
export default function wholePage(): Plugin {
  return definePlugin({
    name: 'web-xdo/plugins/whole-page',
    tags: { 'head-content': headContent, 'table-of-contents': tableOfContents },
  });
}
