import type { ContentMode, TagDefinition } from '../api/tag.ts';
import { toMarkup } from '../base/markup.ts';
import { newAttributes } from '../scan/nodes.ts';
import { type TagNode } from './nodes.ts';

/** A tag that is not in the source, and takes up none of it. */
export function standInTag(
  name: string,
  at: number,
  mode: ContentMode,
  definition: TagDefinition,
  plugin: string | undefined,
): TagNode {
  return {
    type: 'tag',
    name,
    binding: { definition, plugin, hidden: undefined, content: mode, rawText: true },
    mode,
    start: at,
    end: Math.max(at, 0),
    selfClosing: false,
    attributeNodes: [],
    attributes: newAttributes(),
    inRawText: false,
    inSvg: false,
    dynamic: false,
    source: toMarkup(''),
    meets: undefined,
    children: undefined,
    closeStart: at,
    closeEnd: at,
  };
}
