import {
  chain,
  chainEach,
  type Data,
  html,
  type MaybePromise,
  type PageSummary,
  type Tag,
  type TagContext,
  type TagDefinition,
  XdoError,
} from '@xdo/core';
import { branches } from './else.ts';
import { isList, isRecord } from './shapes.ts';
import { hasKey, sortItems } from './sort.ts';

/** The same list each time, so that sorting it can be remembered. */
const lists = new WeakMap<object, readonly Data[]>();

function listOf<T extends object>(whole: T, make: (whole: T) => readonly Data[]): readonly Data[] {
  const items = lists.get(whole) ?? make(whole);
  lists.set(whole, items);
  return items;
}

const asItems = (pages: readonly PageSummary[]): readonly Data[] =>
  listOf(pages, (all) => all.map(({ data, url, path }) => ({ ...data, url, path })));

function itemsOf(
  { name: tagName, attributes: { name, pages } }: Tag,
  context: TagContext,
): MaybePromise<readonly Data[]> {
  if (pages !== undefined && name === undefined) return chain(context.page.listPages(pages), asItems);
  if (pages !== undefined || name === undefined)
    throw new XdoError(`<${tagName}> needs either the attribute "name" or "pages".`, { code: 'missing-attribute' });
  const data = context.lookup(name);
  if (isList(data)) return data;
  if (isRecord(data)) return listOf(data, (record) => Object.values(record).map((item) => item ?? null));
  return data === undefined || data === null ? [] : [data];
}

export const each: TagDefinition = {
  description: 'Repeats its content for each value of a field, item of a list, or page below a folder.',
  attributes: {
    name: { names: 'field', description: 'The field or list.' },
    pages: { names: 'file', description: 'The folder whose pages are the items.' },
    as: { names: 'field', description: 'The name of the item in the content. Default: item.' },
    sort: {
      names: 'field',
      description: 'The key to sort by, with "-" in front to reverse. Empty for the item itself.',
    },
    limit: { description: 'At most this many.' },
  },
  otherAttributes: false,
  content: true,
  conditional: true,
  rawText: true,
  render(tag, context) {
    const { as = 'item', sort, limit } = tag.attributes;
    if (limit !== undefined && !/^\s*\d+\s*$/.test(limit))
      throw new XdoError(`The limit of <${tag.name}> must be a whole number, not "${limit}".`, {
        code: 'bad-attribute',
      });
    const [content, empty] = branches(tag, context);
    return chain(itemsOf(tag, context), (all) => {
      const key = sort?.trim().replace(/^-/, '');
      // The item's own name may lead the key, as it does in a mark.
      const inItem = key === as ? '' : key?.startsWith(`${as}.`) ? key.slice(as.length + 1) : key;
      const ordered = inItem === undefined ? all : sortItems(all, inItem, sort?.trim() !== key, context.page);
      if (inItem && all.length > 0 && !hasKey(ordered, inItem))
        context.warn(`No item has "${inItem}" to sort by.`, 'unknown-sort-key');
      const items = limit === undefined ? ordered : ordered.slice(0, Number(limit));
      if (items.length === 0) return empty ? context.renderContent({ content: empty }) : '';
      const rendered = chainEach(items, (item) => context.renderContent({ content, locals: { [as]: item } }));
      return chain(rendered, (parts) => html`${parts}`);
    });
  },
};
