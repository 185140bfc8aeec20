// Rendering a file around some content, for `<wrapper>`, file tags and pages that name a wrapper.
import {
  type Content,
  chain,
  type DataRecord,
  type Markup,
  type MaybePromise,
  scanHtml,
  type Tag,
  type TagContext,
} from '@xdo/core';
import { Passing } from './passing.ts';
import { property } from './property.ts';
import { wrapperSection } from './wrapper-section.ts';

interface Wrapping {
  readonly src: string;
  readonly param?: DataRecord;
  /** The folder of the pack that has the file. */
  readonly within?: string | undefined;
  /** For a tag whose end tag is optional. */
  readonly tag?: Tag;
}

const PRINTS_NOTHING = /<\/?(?:if|else|each|property)(?=[\s/>])(?:"[^"]*"|[^">])*>/gi;
const COMMENT = /<!--.*?(?:-->|$)/gs;

/** The names of the places for content in a file, those that a condition has skipped included. */
function placesIn(text: string, tagName: string): (string | undefined)[] {
  const tags = text.replace(COMMENT, '').match(new RegExp(`<${tagName.replace(/\W/g, '\\$&')}(?=[\\s/>])[^>]*>`, 'gi'));
  return (tags ?? []).flatMap((tag) => [...scanHtml(tag)].map(({ attributes }) => attributes.name));
}

/** A page that only sets fields for its wrapper has nothing to lose. */
function hasSubstance(content: Content): boolean {
  const stretches = content.split(wrapperSection).flatMap((stretch) => stretch.split(property));
  return stretches.some(({ source }) => /\S/.test(source.replace(COMMENT, '').replace(PRINTS_NOTHING, '')));
}

function warnOfLosses(
  context: TagContext,
  { src, within }: Wrapping,
  content: Content,
  { shown }: Passing,
): MaybePromise<void> {
  const unshown: (string | undefined)[] = shown.includes(undefined) || !hasSubstance(content) ? [] : [undefined];
  for (const { attributes } of content.children(wrapperSection))
    if (!shown.includes(attributes.name)) unshown.push(attributes.name);
  if (unshown.length === 0) return undefined;
  const place = context.settings.tags['wrapper-content'] || 'wrapper-content';
  return chain(context.readFile(src, { optional: true, within }), (text) => {
    // A missing file has been told of.
    if (text === '' && !context.settings.strict) return;
    const places = placesIn(text, place);
    const names = [...new Set(places)].flatMap((name) => (name === undefined ? [] : `"${name}"`));
    const file = src.split(/[/\\]/).at(-1);
    for (const name of unshown.filter((each) => !places.includes(each))) {
      if (name === undefined)
        context.warn(`"${file}" has no <${place}>, so the content that it wraps is not shown.`, 'unshown-content');
      // A name that a mark gives may be any.
      else if (!names.some((other) => other.includes('[')))
        context.warn(
          `Nothing shows the section "${name}". "${file}" has ${names.length > 0 ? `places for ${names.join(', ')}` : `no <${place} name="…">`}.`,
          'unshown-content',
        );
    }
  });
}

/** Renders a file with the tag's content in it, and warns of content that is lost on the way. */
export function wrap(context: TagContext, wrapping: Wrapping): MaybePromise<Markup> {
  const { src, param = {}, within, tag } = wrapping;
  const { content } = context;
  const passing = new Passing(content, param);
  return chain(context.renderFile(src, { content: passing.passed, locals: { param }, within }), (markup) => {
    if (passing.isMissed && tag && !/\/\s*>$/.test(tag.source))
      context.warn(
        `<${tag.name}> shows its content, but has no end tag. Add </${tag.name}>, or write <${tag.name}/> if it is to be empty.`,
        'missing-end-tag',
      );
    return content && !passing.isTaken
      ? chain(warnOfLosses(context, wrapping, content, passing), () => markup)
      : markup;
  });
}
