import type { FilterContext } from '@xdo/core';
import { type Filters, refuse, text } from './arguments.ts';

function absolute(url: string, context: FilterContext): string {
  const { siteUrl, root } = context.settings;
  if (url === '' || URL.canParse(url)) return url;
  if (siteUrl === undefined) context.fail('needs the setting "siteUrl".');
  const rooted = /^\/(?!\/)/.test(url) && !url.startsWith(root) ? root + url.slice(1) : url;
  const base = new URL(context.page.top.url, siteUrl).href;
  return URL.canParse(rooted, base) ? new URL(rooted, base).href : refuse('a URL', url, context);
}

export const urlFilters: Filters = {
  encode: {
    description: 'The text as a part of a URL, such as a value in its query.',
    parameters: [],
    keepsKinds: true,
    call: (input, _args, context) => encodeURIComponent(text(input, context).toWellFormed()),
  },
  absolute: {
    description: 'The URL in full, with the host of siteUrl.',
    parameters: [],
    keepsKinds: true,
    call: (input, _args, context) => absolute(text(input, context).trim(), context),
  },
};
