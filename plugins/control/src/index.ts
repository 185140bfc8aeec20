import { definePlugin, type Plugin } from '@xdo/core';
import { each, questions } from './each.ts';
import { otherwise } from './else.ts';
import { condition } from './if.ts';

/** `<if>`, `<else>` and `<each>`. On by default. */
export default function control(): Plugin {
  return definePlugin({ name: 'web-xdo/plugins/control', tags: { if: condition, else: otherwise, each }, questions });
}
