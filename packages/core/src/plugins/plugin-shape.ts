import type { Plugin } from '../api/plugin.ts';
import type { TagDefinition } from '../api/tag.ts';
import { badPlugin } from '../base/messages.ts';
import { didYouMean, nearest } from '../base/suggest.ts';

const API_VERSION = 1;

export const TAG_NAME = /^[a-z][^\s/<>"'=[\]]*$/i;

const PLUGIN_KEYS = {
  name: 'string',
  apiVersion: 'number',
  cacheKey: 'string',
  tags: 'object',
  filters: 'object',
  extensions: 'object',
  questions: 'object',
  apply: 'function',
};
const DEFINITION_KEYS = {
  description: 'string',
  attributes: 'object',
  otherAttributes: 'boolean',
  takesData: 'boolean',
  content: undefined,
  rawText: 'boolean',
  conditional: 'boolean',
  localOnly: 'boolean',
  isHtml: 'boolean',
  absorb: 'string',
  isForeign: 'function',
  accepts: 'function',
  affects: 'function',
  load: 'function',
  place: 'function',
  render: 'function',
};
const FILTER_KEYS = {
  description: 'string',
  parameters: undefined,
  keepsKinds: 'boolean',
  call: 'function',
  shortcut: 'function',
};
const CONTENT_MODES: readonly unknown[] = [undefined, true, false, 'optional', 'rest', 'raw', 'flow'];

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Keys of its own are a plugin's business, unless one looks like a slip for a key that it lacks. */
function keyProblem(
  object: Record<string, unknown>,
  types: Readonly<Record<string, string | undefined>>,
): string | undefined {
  const absent = Object.keys(types).filter((key) => object[key] === undefined);
  for (const key of Object.keys(object)) {
    const near = Object.hasOwn(types, key) ? undefined : nearest(key, absent, 1);
    if (near) return `has the unknown key "${key}".${didYouMean(near)}`;
  }
  for (const [key, type] of Object.entries(types)) {
    const fits = type === 'object' ? isObject(object[key]) : type === undefined || typeof object[key] === type;
    if (object[key] !== undefined && !fits) return `needs ${type === 'object' ? 'an' : 'a'} ${type} as its "${key}".`;
  }
  return undefined;
}

function definitionProblem(definition: unknown): string | undefined {
  if (!isObject(definition) || typeof definition.render !== 'function')
    return 'must be an object with a "render" function.';
  if (typeof definition.content !== 'function' && !CONTENT_MODES.includes(definition.content))
    return `needs true, false, "optional", "rest", "raw" or "flow" as its "content".`;
  for (const [name, attribute] of Object.entries(isObject(definition.attributes) ? definition.attributes : {})) {
    if (name !== name.toLowerCase()) return `must declare the attribute "${name}" in lower case.`;
    if (!isObject(attribute) || !(attribute.values === undefined || Array.isArray(attribute.values)))
      return `must declare the attribute "${name}" as an object, such as { required: true, values: ['a', 'b'] }.`;
  }
  return keyProblem(definition, DEFINITION_KEYS);
}

export function checkTagDefinition(
  definition: unknown,
  name: string,
  plugin: string | undefined,
): asserts definition is TagDefinition {
  const problem = definitionProblem(definition);
  if (problem) throw badPlugin(plugin, `The definition of <${name}> ${problem}`);
}

function filterProblem(definition: unknown): string | undefined {
  if (!isObject(definition) || typeof definition.call !== 'function')
    return 'must be an object with a "call" function: { call: (input, args) => … }.';
  const { parameters = [] } = definition;
  if (!Array.isArray(parameters) || parameters.some((name) => typeof name !== 'string'))
    return `needs a list of names as its "parameters", such as ['count', 'unit?'].`;
  return keyProblem(definition, FILTER_KEYS);
}

export function checkFilter(definition: unknown, name: string, plugin: string | undefined): void {
  const problem = filterProblem(definition);
  if (problem) throw badPlugin(plugin, `The filter "${name}" ${problem}`);
}

/** `label` says which plugin it is if it has no name. */
export function checkPlugin(plugin: unknown, label: string): asserts plugin is Plugin {
  if (typeof plugin === 'function')
    throw badPlugin(undefined, `${label} is a function. Call it, to get the plugin that it makes.`);
  if (!isObject(plugin) || typeof plugin.name !== 'string' || plugin.name === '')
    throw badPlugin(
      undefined,
      `${label} is not a plugin: that is an object with a "name". Options go in a list with their plugin: [name, options].`,
    );
  const { name, apiVersion, tags, filters, extensions } = plugin;
  // First, since a plugin for a later version may well have a shape that this one does not know.
  if (typeof apiVersion === 'number' && apiVersion > API_VERSION)
    throw badPlugin(
      name,
      `The plugin needs apiVersion ${apiVersion}, and this xdo has ${API_VERSION}. Update web-xdo.`,
    );
  const problem = keyProblem(plugin, PLUGIN_KEYS);
  if (problem) throw badPlugin(name, `The plugin ${problem}`);
  for (const [tag, definition] of Object.entries(tags ?? {})) {
    if (!TAG_NAME.test(tag)) throw badPlugin(name, `"${tag}" cannot be the name of a tag.`);
    // The rest is checked when a page first uses the tag, so that unused tags cost nothing.
    if (typeof (definition as Partial<TagDefinition> | null)?.render !== 'function')
      checkTagDefinition(definition, tag, name);
  }
  for (const [filter, definition] of Object.entries(filters ?? {})) {
    if (!/^\p{L}[\p{L}\p{M}\p{Nd}_-]*$/u.test(filter))
      throw badPlugin(name, `"${filter}" cannot be the name of a filter.`);
    checkFilter(definition, filter, name);
  }
  for (const [part, extension] of Object.entries(extensions ?? {}))
    if (!isObject(extension))
      throw badPlugin(name, `The extension "${part}" must be an object of handlers, such as { PLUG() {} }.`);
}
