import { type Data, type DataRecord, Value } from '@xdo/core';

export function isList(data: Data | undefined): data is readonly Data[] {
  return Array.isArray(data);
}

export function isRecord(data: Data | undefined): data is DataRecord {
  return typeof data === 'object' && data !== null && !isList(data) && !Value.is(data);
}
