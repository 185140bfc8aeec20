import { XdoError } from '@xdo/core';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME = String.raw`(?:(?:T|,? +)(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:\.\d+)?))? *(?<zone>Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?)?`;
const FORMS = [
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`,
  String.raw`(?:[a-z]+, )?(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -](?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4})`,
  String.raw`(?:[a-z]+, )?(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})`,
];

let patterns: RegExp[] | undefined;

function toDate(parts: Readonly<Record<string, string | undefined>>): Date | undefined {
  const { year, month = '', day, hour = 0, minute = 0, second = 0, zone = '' } = parts;
  const monthIndex = /\d/.test(month)
    ? Number(month) - 1
    : MONTHS.findIndex((name) => name.startsWith(month.toLowerCase()));
  const midnight = new Date(Date.UTC(Number(year), monthIndex, Number(day)));
  if (midnight.getUTCMonth() !== monthIndex || Number(hour) > 23 || Number(minute) > 59 || Number(second) > 60)
    return undefined;
  const [, sign = '+', zoneHours = 0, zoneMinutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  const offset = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === '-' ? -1 : 1);
  return new Date(midnight.getTime() + ((Number(hour) * 60 + Number(minute) - offset) * 60 + Number(second)) * 1000);
}

/**
 * A date with its year first, or with its month in English, and with a time or without. It is UTC unless it names a
 * zone, so a site builds the same everywhere. Anything else throws an error, in which `what` says whose date it is.
 */
export function parseDate(written: string, what = 'The date'): Date {
  const text = written.trim();
  patterns ??= FORMS.map((form) => new RegExp(`^${form}${TIME}$`, 'i'));
  for (const pattern of patterns) {
    const parts = pattern.exec(text)?.groups;
    const date = parts && toDate(parts);
    if (date) return date;
  }
  const problem = /^\d\d?[-/.] ?\d\d?[-/.] ?\d{2,4}\b/.test(text)
    ? 'is ambiguous: day and month come in either order'
    : 'cannot be read as a date';
  throw new XdoError(`${what}, "${text.slice(0, 60)}", ${problem}. Write it as YYYY-MM-DD.`, { code: 'bad-date' });
}
