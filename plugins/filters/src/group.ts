import { type Data, toText, XdoError } from '@xdo/core';
import { isList } from '@xdo/plugin-control/shapes';
import { sortItems } from '@xdo/plugin-control/sort';
import { asWrittenDate, dateProblem, orderOf, readDate, type WrittenDate } from '@xdo/plugin-data/date';
import { type Given, language, name } from './arguments.ts';
import { dateFormat, STYLES } from './date-format.ts';
import { checkedFormat } from './dates.ts';
import { slugOf } from './slug.ts';
import { column, isPage, once, step, type Work } from './steps.ts';

type Grouping = [key: string] | [key: string, format: string, lang: string];

interface Group {
  readonly key: Data;
  readonly items: Data[];
  /** For dates: that of its first item. */
  readonly time: number;
}

/** For each item, the keys of its groups. */
type Keys = readonly (readonly Pick<Group, 'key' | 'time'>[])[];

function dateKeys(
  items: readonly Data[],
  values: readonly Given[],
  [key, format, lang]: [string, string, string],
): Keys {
  const write = dateFormat(format, lang) as (date: WrittenDate) => string;
  const texts = values.map((value) => toText(value)?.trim() ?? '');
  const readings = texts.map((written) => readDate(written));
  const order = orderOf(readings);
  return texts.map((written, index) => {
    const date = asWrittenDate(readings[index], order);
    if (date || written === '') return date ? [{ key: write(date), time: date.clock.getTime() }] : [];
    const item = items[index];
    const file = isPage(item) ? item.path : undefined;
    throw new XdoError(dateProblem(written, `The ${key} of ${file?.slice(1) ?? `item ${index + 1}`}`), {
      code: 'bad-date',
      file,
    });
  });
}

function group(items: readonly Data[], grouping: Grouping, values: readonly Given[], work: Work): Data[] {
  const keys: Keys =
    grouping.length === 3
      ? dateKeys(items, values, grouping)
      : values.map((value) =>
          (isList(value) ? value : [value]).flatMap((key) =>
            toText(key)?.trim() ? { key: key as Data, time: 0 } : [],
          ),
        );
  const groups = new Map<string, Group>();
  for (const [index, item] of items.entries()) {
    for (const { key, time } of keys[index] ?? []) {
      const name = (toText(key) as string).trim().normalize().toLowerCase();
      const known = groups.get(name);
      if (!known) groups.set(name, { key, time, items: [item] });
      else if (known.items.at(-1) !== item || toText(item) !== undefined) known.items.push(item);
    }
  }
  const format = grouping[1];
  const all = [...groups.values()];
  // "March 2026" comes before "April 2026", and without a year, "March" before "April".
  const hasYear = format !== undefined && (STYLES.includes(format) || format.includes('y'));
  const timeOf = ({ time }: Group): number => (hasYear ? time : new Date(time).setUTCFullYear(2000));
  const isInTime = hasYear || /^[ML]/.test(format ?? '');
  if (isInTime) all.sort((a, b) => timeOf(a) - timeOf(b));
  const records = all.map(({ key, items: own }) => ({ key, slug: slugOf(toText(key) as string), items: own }));
  return isInTime ? records : [...sortItems(records, [{ key: 'key', descending: false }], work)];
}

export const groupStep = step<Grouping>({
  description: 'A list of { key, slug, items }, one for each value of the key. With a format, the key is a date.',
  parameters: ['key', 'format?'],
  read(args, context) {
    const key = name(args[0], context);
    if (args.length < 2) return [key];
    const [format, lang] = [name(args[1], context), language(context)];
    checkedFormat(format, lang, context);
    return [key, format, lang];
  },
  apply(items, grouping, work) {
    const values = column(items, grouping[0], work);
    return once(items, `group ${grouping.join('\0')}`, work, () => group(items, grouping, values, work));
  },
});
