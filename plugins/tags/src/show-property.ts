import { type TagContext, type TagDefinition, Value } from '@xdo/core';

function toJson(name: string, context: TagContext): string {
  // A field that was given several times is printed joined, as everywhere. A list of data stays a list.
  const data = context.lookup(name);
  const whole = Array.isArray(data) && context.fields.names().includes(name) ? context.fill(data) : data;
  const literal = JSON.stringify(whole ?? null, (_key, item: unknown) =>
    Value.is(item) ? context.fill(item).toString() : item,
  );
  // Escaped so that it can neither end a script nor open a comment in one.
  return literal.replace(
    /[<>&'\u2028\u2029\uFDD0-\uFDEF]/g,
    (unsafe) => `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export const showProperty: TagDefinition = {
  description: 'Prints a field, as [~name~] does.',
  attributes: {
    name: { required: true, names: 'field', description: 'The field.' },
    json: { description: 'Prints a JSON literal that is safe in a <script>.' },
    raw: { description: 'Prints even text unescaped.' },
  },
  otherAttributes: false,
  rawText: true,
  render({ attributes: { name = '', json, raw } }, context) {
    return json === undefined ? context.print(context.lookup(name), { raw: raw !== undefined }) : toJson(name, context);
  },
};
