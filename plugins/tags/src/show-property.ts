import type { TagDefinition } from '@xdo/core';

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
    const data = context.lookup(name);
    if (json === undefined) return context.print(data, { raw: raw !== undefined });
    // A field that was given several times is printed joined, as everywhere. A list of data stays a list.
    const isRepeated = Array.isArray(data) && context.fields.names().includes(name);
    return context.print(isRepeated ? context.fields.getValue(name) : data, { json: true });
  },
};
