import { type Data, type FilterContext, isTrue, toNumber, toText } from '@xdo/core';
import { isList } from '@xdo/plugin-control/shapes';
import { type Given, name, text } from './arguments.ts';
import { keptWith } from './kept.ts';
import { column, once, type Step, type Steps, step, type Work } from './steps.ts';

/** A key, and unless the test is only whether that is true, the values of which it must be or hold one. */
type Test = [key: string] | [key: string, values: (string | number)[]];

function readTest(args: readonly Given[], context: FilterContext): Test {
  const key = name(args[0], context);
  if (args.length < 2) return [key];
  const values = (isList(args[1]) ? args[1] : [args[1]]).filter((value) => value !== undefined && value !== null);
  return [key, values.map((value) => (typeof value === 'number' ? value : text(value, context)))];
}

/** By value, the places of the items that have it. Each of many pages may ask for another value. */
function indexOf(
  items: readonly Data[],
  key: string,
  asNumbers: boolean,
  work: Work,
): ReadonlyMap<unknown, readonly number[]> {
  const values = column(items, key, work);
  return once(items, `index ${asNumbers} ${key}`, work, () => {
    const index = new Map<unknown, number[]>();
    for (const [place, value] of values.entries()) {
      for (const each of isList(value) ? value : [value]) {
        const found = asNumbers ? toNumber(each) : toText(each);
        if (!index.get(found)?.push(place)) index.set(found, [place]);
      }
    }
    return index;
  });
}

/** The places of the items that pass, in order. */
function passing(items: readonly Data[], [key, wanted]: Test, work: Work): readonly number[] {
  if (!wanted) return column(items, key, work).flatMap((value, place) => (isTrue(value) ? place : []));
  const places = wanted.flatMap((value) => indexOf(items, key, typeof value === 'number', work).get(value) ?? []);
  work.expand(places.length >> 4);
  return [...new Set(places)].sort((a, b) => a - b);
}

function selecting(
  description: string,
  select: (items: readonly Data[], places: readonly number[], work: Work) => Data[],
): Step {
  return step<Test>({
    description,
    parameters: ['key', 'value?'],
    read: readTest,
    apply(items, test, work) {
      column(items, test[0], work); // for its warning, which every page must get
      return keptWith(items, description + JSON.stringify(test), () => select(items, passing(items, test, work), work));
    },
    keeps: () => 'some',
  });
}

export const whereSteps: Steps = {
  where: selecting('The items whose key is true; with a value, those whose key is or holds it.', (items, places) =>
    places.map((place) => items[place] as Data),
  ),
  without: selecting('The items that "where" would leave out.', (items, places, work) => {
    const left = new Set(places);
    work.expand(items.length >> 4);
    return items.filter((_item, place) => !left.has(place));
  }),
};
