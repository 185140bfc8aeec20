import { type Filters, isEmpty, language, number, wholeNumber } from './arguments.ts';
import { keeper } from './kept.ts';

const MOST_PLACES = 20;
const formats = keeper<Intl.NumberFormat>();

/** A half goes away from zero, by the digits as they are written: 1.005 gives 1.01. */
export function round(value: number, places: number): number {
  const [digits, exponent] = Math.abs(value).toExponential().split('e');
  const scaled = Math.round(Number(`${digits}e${Number(exponent) + places}`));
  return Number.isSafeInteger(scaled) ? Math.sign(value) * Number(`${scaled}e-${places}`) || 0 : value;
}

export const numberFilters: Filters = {
  round: {
    description: 'The number with at most so many decimal places. Default: none.',
    parameters: ['places?'],
    call: (input, args, context) =>
      isEmpty(input)
        ? undefined
        : round(number(input, context), args.length === 0 ? 0 : wholeNumber(args[0], context, MOST_PLACES)),
  },
  number: {
    description: "The number as the page's language writes it, with so many decimal places.",
    parameters: ['places?'],
    call(input, args, context) {
      if (isEmpty(input)) return undefined;
      const places = args.length === 0 ? undefined : wholeNumber(args[0], context, MOST_PLACES);
      const lang = language(context);
      const options = {
        minimumFractionDigits: places ?? 0,
        maximumFractionDigits: places ?? MOST_PLACES,
        signDisplay: 'negative',
      } as const;
      return formats(`${lang} ${places}`, () => new Intl.NumberFormat(lang, options)).format(number(input, context));
    },
  },
};
