import { type Data, definePlugin, type Plugin, type SiteFiles, XdoError } from '@xdo/core';
import { parseCsv } from './csv.ts';
import { parseJson } from './json.ts';
import { parseYaml } from './yaml.ts';

export { parseDate } from './date.ts';
export { parseJson, parseYaml };

const PARSERS = new Map<string, (text: string, file: string) => Data>([
  ['json', parseJson],
  ['yaml', parseYaml],
  ['yml', parseYaml],
  ['csv', parseCsv],
]);

const parserOf = (path: string): ReturnType<typeof PARSERS.get> =>
  PARSERS.get(path.slice(path.lastIndexOf('.') + 1).toLowerCase());

/** The data at a path without its extension. A folder is a record of the data in it. */
function dataAt(stem: string, files: SiteFiles): Data | undefined {
  const found = files.findByStem(stem);
  if (found.length === 0) return undefined;
  const [path, other] = found.filter((each) => each.endsWith('/') || parserOf(each));
  if (path === undefined) return undefined;
  if (other)
    throw new XdoError(`"${path.slice(1)}" and "${other.slice(1)}" are the same field. Rename one.`, {
      code: 'bad-data',
    });
  if (!path.endsWith('/')) return parserOf(path)?.(files.read(path), path);
  const names = files.list(path).map((name) => name.replace(/\/$|\.[^.]*$/, ''));
  const entries = names
    .filter((name) => /^[^.~#]/.test(name))
    .map((name) => [name, dataAt(path + name, files)] as const);
  return Object.fromEntries(entries.filter(([, data]) => data !== undefined));
}

/** Makes `_data/NAME.json`, `.yaml`, `.yml` or `.csv` the field `NAME`. On by default. */
export default function data(): Plugin {
  return definePlugin({
    name: 'web-xdo/plugins/data',
    apply({ hooks }) {
      hooks.resolveField.tap('data', (name, files) => dataAt(`/_data/${name}`, files));
    },
  });
}
