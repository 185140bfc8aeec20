import {
  chain,
  chainEach,
  type Data,
  html,
  type Markup,
  type MaybePromise,
  type PageSummary,
  type SiteQuestion,
  type Tag,
  type TagContext,
  type TagDefinition,
  XdoError,
} from '@xdo/core';
import { branches } from './else.ts';
import type { Whereabouts } from './place-of.ts';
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

const SELECTION = 'web-xdo/plugins/control';

interface Order {
  /** The key within an item. `undefined` leaves the order as it is. */
  readonly key?: string | undefined;
  readonly descending: boolean;
  readonly limit?: number | undefined;
}

type Selection = { readonly items: readonly Data[]; readonly lacksKey: boolean };

function select(all: readonly Data[], { key, descending, limit }: Order, where: Whereabouts): Selection {
  const ordered = key === undefined ? all : sortItems(all, key, descending, where);
  return {
    items: limit === undefined ? ordered : ordered.slice(0, limit),
    lacksKey: Boolean(key) && all.length > 0 && !hasKey(ordered, key ?? ''),
  };
}

/** A few of a folder's pages are a question of their own, so that a page which lists them depends on those few alone. */
export const questions: Readonly<Record<string, SiteQuestion>> = {
  [SELECTION](argument, context) {
    const { folder, ...order } = argument as unknown as Order & { folder: string };
    return chain(context.listPages(folder), (pages) =>
      select(asItems(pages), order, { files: context.files, paths: [] }),
    );
  },
};

function orderOf({ name, attributes: { as = 'item', sort, limit } }: Tag): Order {
  if (limit !== undefined && !/^\s*\d+\s*$/.test(limit))
    throw new XdoError(`The limit of <${name}> must be a whole number, not "${limit}".`, { code: 'bad-attribute' });
  const written = sort?.trim().replace(/^-/, '');
  // The item's own name may lead the key, as it does in a mark.
  const key = written === as ? '' : written?.startsWith(`${as}.`) ? written.slice(as.length + 1) : written;
  return { key, descending: sort?.trim() !== written, limit: limit === undefined ? undefined : Number(limit) };
}

function dataItems(data: Data | undefined): readonly Data[] {
  if (isList(data)) return data;
  if (isRecord(data)) return listOf(data, (record) => Object.values(record).map((item) => item ?? null));
  return data === undefined || data === null ? [] : [data];
}

function selectionFor(tag: Tag, order: Order, context: TagContext): MaybePromise<Selection> {
  const { name, pages } = tag.attributes;
  const { page } = context;
  if ((pages === undefined) === (name === undefined))
    throw new XdoError(`<${tag.name}> needs either the attribute "name" or "pages".`, { code: 'missing-attribute' });
  const where = { files: page.files, paths: [page.top.path, page.path] };
  if (pages === undefined) return select(dataItems(context.lookup(name ?? '')), order, where);
  if (order.limit === undefined) return chain(page.listPages(pages), (all) => select(asItems(all), order, where));
  const folder = /^[/\\]/.test(pages) ? pages : page.path.slice(0, page.path.lastIndexOf('/') + 1) + pages;
  return page.ask(SELECTION, { folder, ...order }) as MaybePromise<Selection>;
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
    const { as = 'item' } = tag.attributes;
    const order = orderOf(tag);
    const [content, empty] = branches(tag, context);
    const renderAll = ({ items, lacksKey }: Selection): MaybePromise<readonly Markup[] | Markup | undefined> => {
      if (lacksKey) context.warn(`No item has "${order.key}" to sort by.`, 'unknown-sort-key');
      if (items.length === 0) return empty && context.renderContent({ content: empty });
      return chainEach(items, (item) => context.renderContent({ content, locals: { [as]: item } }));
    };
    const rendered = chain(selectionFor(tag, order, context), renderAll);
    return chain(rendered, (parts) => html`${parts}`);
  },
};
