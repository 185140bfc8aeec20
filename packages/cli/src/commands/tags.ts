import type { TagDefinition } from '@xdo/core';
import { type Core, TrackedFiles } from '@xdo/core/internal';
import { keepOutputClean, openSite, recipeFor, type SiteFlags } from '../open-site.ts';

interface TagsFlags extends SiteFlags {
  readonly htmlData?: boolean;
}

interface ListedTag {
  readonly name: string;
  readonly definition: TagDefinition;
  readonly plugin: string | undefined;
}

/** The tags that have a name to ask for. A `resolveTag` tap that answers a pattern cannot be listed. */
function listTags(core: Core): ListedTag[] {
  const files = new TrackedFiles(core.service);
  const fromFiles = files.list('/_tags').map((name) => name.replace(/\.xdo$/i, '').toLowerCase());
  const names = new Set([...core.plugins.flatMap(({ tags }) => [...tags.keys()]), ...fromFiles]);
  const { lookUp } = core.languageFor(files);
  return [...names].sort().flatMap((name) => {
    const binding = lookUp(name);
    return binding ? [{ name, definition: binding.definition, plugin: binding.plugin }] : [];
  });
}

function describeTag({ name, definition: { description, attributes = {} }, plugin }: ListedTag): string {
  const labels = Object.entries(attributes).map(([attribute, { required, values, description: meaning }]) => {
    return [
      `${attribute}${values ? `=${values.join('|')}` : ''}${required ? ' (required)' : ''}`,
      meaning ?? '',
    ] as const;
  });
  const width = Math.max(0, ...labels.map(([label]) => label.length));
  const lines = labels.map(([label, meaning]) => `    ${label.padEnd(width)}  ${meaning}`.trimEnd());
  return [`<${name}>  from ${plugin}`, ...(description ? [`  ${description}`] : []), ...lines].join('\n');
}

function describeCommands({ plugins }: Core): string[] {
  const commands = new Map<string, string>();
  for (const { plugin } of plugins) {
    for (const [part1, extension] of Object.entries(plugin.extensions ?? {})) {
      for (const [part2, member] of Object.entries(extension)) {
        const name = `!${part1}.${part2 === 'PLUG' ? '*' : part2}`;
        const description = (member && 'PLUG' in member ? member.PLUG : member)?.description;
        if (!commands.has(name))
          commands.set(name, `${name}  from ${plugin.name}${description ? `\n  ${description}` : ''}`);
      }
    }
  }
  return [...commands.values()].sort();
}

/** VS Code's format for HTML custom data. `<a>` is left to the editor, which has more to say about it. */
function htmlData(tags: readonly ListedTag[]): object {
  const described = tags
    .filter(({ name }) => name !== 'a')
    .map(({ name, definition, plugin }) => ({
      name,
      description: [definition.description, `From ${plugin}.`].filter(Boolean).join(' '),
      attributes: Object.entries(definition.attributes ?? {}).map(([attribute, { description, required, values }]) => ({
        name: attribute,
        description: [description, required && 'Required.'].filter(Boolean).join(' '),
        values: values?.map((value) => ({ name: value })),
      })),
    }));
  return { version: 1.1, tags: described };
}

export async function tags(source: string | undefined, flags: TagsFlags): Promise<number> {
  keepOutputClean();
  const { core } = await openSite(recipeFor(source, flags));
  const listed = listTags(core);
  const text = flags.htmlData
    ? JSON.stringify(htmlData(listed), null, 2)
    : [...listed.map(describeTag), ...describeCommands(core)].join('\n\n');
  process.stdout.write(`${text}\n`);
  return 0;
}
