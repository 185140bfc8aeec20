import { type Data, XdoError } from '@xdo/core';
import { loadYaml } from '@xdo/libraries';
import type * as Yaml from 'js-yaml';
import { asWritten } from './as-written.ts';

let parser: { readonly yaml: typeof Yaml; readonly schema: Yaml.Schema } | undefined;

function createParser(): NonNullable<typeof parser> {
  const yaml = loadYaml();
  const { types } = yaml as unknown as { types: Record<'null' | 'bool' | 'int' | 'float' | 'merge', Yaml.Type> };
  const number = (name: 'int' | 'float'): Yaml.Type =>
    new yaml.Type(`tag:yaml.org,2002:${name}`, {
      kind: 'scalar',
      resolve: (text) => types[name].resolve(text),
      construct: asWritten,
    });
  // No type for dates, so those stay as they are written too.
  return {
    yaml,
    schema: yaml.FAILSAFE_SCHEMA.extend({
      implicit: [types.null, types.bool, number('int'), number('float'), types.merge],
    }),
  };
}

/** YAML as data, in which dates and numbers print as they are written. `firstLine` is the text's line in `file`. */
export function parseYaml(text: string, file: string, firstLine = 1): Data {
  const { yaml, schema } = (parser ??= createParser());
  let documents: unknown[];
  try {
    documents = yaml.loadAll(text, null, { schema });
  } catch (error) {
    const { reason, message, mark } = error as Partial<Yaml.YAMLException>;
    const place = { file, line: firstLine + (mark?.line ?? 0), column: mark && mark.column + 1 };
    const line = text.split(/\r\n?|\n/)[mark?.line ?? 0] ?? '';
    const hint = /: .*: |: [[{*&!%@`]/.test(line)
      ? ' A value with ": " in it, or a sign at its start, needs quotes.'
      : '';
    throw new XdoError(`This is not valid YAML: ${reason || message}.${hint}`, {
      code: 'bad-data',
      cause: error,
      ...place,
    });
  }
  const [first = null, ...others] = documents.filter((document) => document !== null && document !== undefined);
  if (others.length > 0)
    throw new XdoError('The file holds several YAML documents. Use a list.', { code: 'bad-data', file });
  return first as Data;
}
