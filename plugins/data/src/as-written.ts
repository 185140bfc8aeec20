import { Value } from '@xdo/core';

/** A number that would print otherwise than it is written stays text. As JSON, `1.50` is still a number; `007` is not. */
export function asWritten(written: string): number | string | Value {
  const number = Number(written);
  if (!Number.isFinite(number)) return written;
  if (String(number) === written) return number;
  const digits = /^-?((?:0|[1-9]\d*)(?:\.\d+)?)(?:e[+-]?\d+)?$/i.exec(written)?.[1];
  const isExact = digits !== undefined && digits.replace('.', '').replace(/^0+/, '').length <= 15;
  // Without a tag of its own, js-yaml would make "[object Object]" of one that is a key.
  return isExact
    ? Object.assign(Value.text(written), { toJSON: () => number, [Symbol.toStringTag]: 'Number' })
    : written;
}
