import type { Core } from '@xdo/core/internal';
import { keepOutputClean, openSite, recipeFor, type SiteFlags } from '../open-site.ts';
import { htmlData, type ListedTag, listTags } from '../tag-list.ts';

interface TagsFlags extends SiteFlags {
  readonly htmlData?: boolean;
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
  for (const { plugin } of plugins.installed) {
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

function describeFilters({ plugins, publisher }: Core): string[] {
  return plugins.filterNames().flatMap((name) => {
    const filter = plugins.hooks.resolveFilter.call(name, publisher.track());
    if (!filter) return [];
    const { description, parameters = [] } = filter;
    const usage = parameters.length === 0 ? name : `${name}(${parameters.join(', ')})`;
    return `| ${usage}  from ${plugins.ownerOf(filter)}${description ? `\n  ${description}` : ''}`;
  });
}

export async function tags(source: string | undefined, flags: TagsFlags): Promise<number> {
  keepOutputClean();
  const { core } = await openSite(recipeFor(source, flags));
  const listed = listTags(core);
  const text = flags.htmlData
    ? htmlData(listed)
    : [...listed.map(describeTag), ...describeFilters(core), ...describeCommands(core)].join('\n\n');
  process.stdout.write(`${text}\n`);
  return 0;
}
