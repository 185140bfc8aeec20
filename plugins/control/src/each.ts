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
import { sortItems } from './sort.ts';

const pageItems = new WeakMap<readonly PageSummary[], readonly Data[]>();

function asItems(pages: readonly PageSummary[]): readonly Data[] {
  const items = pageItems.get(pages) ?? pages.map(({ data, url, path }) => ({ ...data, url, path }));
  pageItems.set(pages, items);
  return items;
}

function itemsOf(
  { name: tagName, attributes: { name, pages } }: Tag,
  context: TagContext,
): MaybePromise<readonly Data[]> {
  if (pages !== undefined && name === undefined) return chain(context.page.listPages(pages), asItems);
  if (pages !== undefined || name === undefined)
    throw new XdoError(`<${tagName}> needs either the attribute "name" or "pages".`, { code: 'missing-attribute' });
  const data = context.lookup(name);
  if (isList(data)) return data;
  if (isRecord(data)) return Object.values(data).map((item) => item ?? null);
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
      const ordered = inItem === undefined ? all : sortItems(all, inItem, sort?.trim() !== key);
      const items = limit === undefined ? ordered : ordered.slice(0, Number(limit));
      if (items.length === 0) return empty ? context.renderContent({ content: empty }) : '';
      const rendered = chainEach(items, (item) => context.renderContent({ content, locals: { [as]: item } }));
      return chain(rendered, (parts) => html`${parts}`);
    });
  },
};
