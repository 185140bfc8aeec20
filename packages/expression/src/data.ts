import { Value } from '@xdo/sourcer';

/** What a name can stand for: a value, a list or a record. A plain string in it is text, and is printed escaped. */
export type Data = string | number | boolean | null | Value | readonly Data[] | DataRecord;

export interface DataRecord {
  readonly [name: string]: Data | undefined;
}

export function isList(data: Data | undefined): data is readonly Data[] {
  return Array.isArray(data);
}

export function isRecord(data: Data | undefined): data is DataRecord {
  return typeof data === 'object' && data !== null && !isList(data) && !Value.is(data);
}

function member(data: Data | undefined, key: string): Data | undefined {
  if (isList(data) && /^\d+$/.test(key)) return data[Number(key)];
  const hasKeys = isRecord(data) || (isList(data) && key !== 'length');
  return hasKeys && Object.hasOwn(data, key) ? (data as DataRecord)[key] : undefined;
}

const LONGEST_PATH = 1000;

/** What a dotted name stands for in `data`. A key may itself hold dots, as the names of fields do. */
export function reach(data: Data | undefined, name: string): Data | undefined {
  const whole = member(data, name);
  if (whole !== undefined || name.length > LONGEST_PATH) return whole;
  for (let dot = name.indexOf('.'); dot !== -1; dot = name.indexOf('.', dot + 1)) {
    const inner = member(data, name.slice(0, dot));
    const found = inner === undefined ? undefined : reach(inner, name.slice(dot + 1));
    if (found !== undefined) return found;
  }
  return undefined;
}
