import { chain, chainEach, type Data, type MadePage, type MaybePromise, type Placement, XdoError } from '@xdo/core';
import { addressAt, labelOf } from './address.ts';
import { paginated } from './pager.ts';
import { atTag, itemsFor, type Plan, refuseTooMany, type Use } from './plan.ts';

function forItems(each: Use, { paginate }: Plan, placement: Placement): MaybePromise<MadePage[]> {
  const { as = 'item' } = each.tag.attributes;
  const pages: MadePage[] = [];
  /** By URL in lower case, the index of the item that has it. */
  const owners = new Map<string, number>();

  const add = (items: readonly Data[], index: number, made: readonly MadePage[]): void => {
    for (const page of made) {
      const url = placement.urlOf(page.at as string);
      const other = owners.get(url.toLowerCase());
      if (other !== undefined)
        throw new XdoError(`${labelOf(items[other], other)} already has the address "${decodeURI(url)}".`, {
          code: 'output-conflict',
        });
      owners.set(url.toLowerCase(), index);
      pages.push(page);
    }
  };
  const addItem = (items: readonly Data[], index: number): MaybePromise<void> => {
    const fields = { [as]: items[index] };
    const made = chain(addressAt(each.context, fields), (at) =>
      paginate
        ? atTag(paginate, undefined, () => paginated(paginate, { at, fields }, placement, pages.length))
        : [{ at, fields }],
    );
    return chain(made, (own) => add(items, index, own));
  };
  const listed = atTag(each, undefined, () =>
    chain(itemsFor(each), (items) => {
      refuseTooMany(items.length, each.context);
      return items;
    }),
  );
  const added = chain(listed, (items) =>
    chainEach(items, (item, index) =>
      atTag(
        each,
        () => labelOf(item, index),
        () => addItem(items, index),
      ),
    ),
  );
  return chain(added, () => pages);
}

/** Tells the catalogue of the pages that the file's tags so far make. */
export function makePages(plan: Plan, placement: Placement): void {
  const { each, paginate } = plan;
  if (each) placement.makeMany(() => forItems(each, plan, placement));
  else if (paginate)
    placement.makeMany(() => atTag(paginate, undefined, () => paginated(paginate, {}, placement, 0)), { listed: true });
}
