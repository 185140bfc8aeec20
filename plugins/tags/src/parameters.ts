import type { DataRecord, Tag, Value } from '@xdo/core';

/** The other attributes of a tag, which its file knows as `param.NAME`. */
export function parameters(tag: Tag): DataRecord {
  const param: Record<string, Value | undefined> = {};
  for (const name in tag.attributes) if (name !== 'src' && name !== 'optional') param[name] = tag.value(name);
  return param;
}
