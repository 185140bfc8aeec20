// Expressions in attributes, such as the `test` of an `<if>`.
import { type Expression, Fault, parse } from '@xdo/expression';
import { decodeEntities } from '../base/escape.ts';
import { badExpression } from '../base/messages.ts';
import type { AttributeNode } from '../scan/nodes.ts';
import { CompileError } from './tokens.ts';

const parsed = new WeakMap<AttributeNode, Expression>();

/** Where an offset in the decoded value of an attribute is in the file. */
export function offsetIn({ value, valueStart }: AttributeNode, decoded: number): number {
  let offset = decoded;
  for (const { 0: entity, index } of value.matchAll(/&#?\w+;/g))
    if (index < offset) offset += entity.length - decodeEntities(entity).length;
  return valueStart + offset;
}

/** The expression as it is written: what a mark would give, from data or a request, never becomes a part of it. */
export function expressionOf(attribute: AttributeNode): Expression {
  const known = parsed.get(attribute);
  if (known) return known;
  try {
    const expression = parse(decodeEntities(attribute.value));
    parsed.set(attribute, expression);
    return expression;
  } catch (fault) {
    if (!(fault instanceof Fault)) throw fault;
    const at = attribute.quote === undefined ? attribute.start : offsetIn(attribute, fault.at);
    throw new CompileError(badExpression(attribute.name, fault.message), at);
  }
}
