// Slips in markup that parse, but not as their author meant.

import { scanMarks } from '../scan/marks.ts';
import type { AttributeNode } from '../scan/nodes.ts';
import type { TagNode } from './nodes.ts';
import type { Hint, Language } from './tag-table.ts';

/** The value goes on past the end of its tag, up to the quote that opens another tag's attribute. */
const runsOn = (value: string): boolean =>
  /^[^<>]*>/.test(value) && /^<[a-z][^>]*=$/i.test(value.slice(value.lastIndexOf('<')).trimEnd());
const TAG_WITH_ATTRIBUTE = /<([a-z][^\s/<>]*)\s+[\w-]+=/i;
/** People quote markup in these. */
const HOLDS_PROSE = /^(?:title|alt|placeholder|content|srcdoc|aria-.*|data-.*|on.*)$/;

export function attributeHint(
  { name, value, valueStart }: AttributeNode,
  lookUp: Language['lookUp'],
): Hint | undefined {
  if (!value.includes('<')) return undefined;
  const inner = TAG_WITH_ATTRIBUTE.exec(value);
  const tag = inner?.[1]?.toLowerCase() ?? '';
  const isInMark = (at: number): boolean => scanMarks(value).some(({ start, end }) => start < at && at < end);
  const binding = inner && !HOLDS_PROSE.test(name) && !isInMark(inner.index) ? lookUp(tag) : undefined;
  if (runsOn(value))
    return {
      code: 'unclosed-quote',
      message: `The attribute "${name}" goes on into another tag. Is its closing quote missing?`,
      offset: valueStart - 1,
    };
  if (!inner || !binding || binding.content === 'flow' || binding.definition.isHtml || binding.isForeign)
    return undefined;
  const message = `<${tag}> does not run in an attribute, and is printed as it is. Use a mark there, such as [!name!] or [!test ? 'yes' : 'no'!].`;
  return { code: 'idle-tag', message, offset: valueStart + inner.index };
}

/** For a start tag that the text ends in. A part may end in one on purpose, but then nothing follows its ">". */
export function unfinishedHint(name: string, start: number, text: string): Hint | undefined {
  if (!/^<[\w-]+\s[^<>]*?=["'][^<]*>/.test(text.slice(start, start + 2000))) return undefined;
  const message = `This <${name}> goes on to the end of the file, and a browser shows none of that. Is a closing quote missing?`;
  return { code: 'unclosed-quote', message, offset: start };
}

/** For a tag that has no content, but has an end tag at `closeStart`. */
export function contentHint(
  { name, binding, attributes, start, end }: TagNode,
  closeStart: number,
  text: string,
): Hint | undefined {
  if (
    !binding.definition.attributes?.value ||
    Object.keys(attributes).length > 1 ||
    text.slice(end, closeStart).trim() === ''
  )
    return undefined;
  return {
    code: 'idle-content',
    message: `<${name}> takes no content, so this is just printed. Put it into the attribute: value="…".`,
    offset: start,
  };
}
