import type { Data, DataRecord, Tag } from '@xdo/core';

/** The other attributes of a tag, which its file knows as `param.NAME`. */
export function parameters(tag: Tag): DataRecord {
  const param: Record<string, Data | undefined> = {};
  for (const name in tag.attributes) if (name !== 'src' && name !== 'optional') param[name] = tag.data(name);
  return param;
}
