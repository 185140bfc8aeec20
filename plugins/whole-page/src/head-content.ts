import { chain, type Markup, type Page, scanHtml, type TagDefinition, type TagResult, type WholePage } from '@xdo/core';

const KEY = 'web-xdo/plugins/whole-page head';

/** HTML lets `</head>` be left out. */
function endOfHead(content: string): number | undefined {
  let isOpen = false;
  for (const { name, isEnd, start } of scanHtml(content)) {
    if (name === 'head' && isEnd) return start;
    if (name === 'body') return isOpen ? start : undefined;
    isOpen ||= name === 'head';
  }
  return undefined;
}

function move(markup: Markup, whole: WholePage, page: Page): TagResult {
  const state = page.state(KEY, () => ({
    seen: new Set<string>(),
    ends: new WeakMap<WholePage, number | undefined>(),
  }));
  const text = markup.toString().trim();
  if (state.seen.has(text)) return '';
  state.seen.add(text);
  if (!state.ends.has(whole)) state.ends.set(whole, endOfHead(whole.content));
  const end = state.ends.get(whole);
  if (end === undefined) return markup;
  whole.insert(end, markup);
  return '';
}

export const headContent: TagDefinition = {
  description: 'Moves its content to the end of the <head>, and the same content only once.',
  attributes: {},
  otherAttributes: false,
  content: true,
  render: (_tag, context) =>
    chain(context.renderContent(), (markup) => context.defer((whole) => move(markup, whole, context.page))),
};
