import { type Content, chain, chainEach, html, type TagDefinition } from '@xdo/core';
import { Passing } from './passing.ts';
import { wrapperSection } from './wrapper-section.ts';

const sorted = new WeakMap<Content, Map<string | undefined, Content[]>>();

/** Sorted once, however many places show one of them. */
function sectionsOf(content: Content): ReadonlyMap<string | undefined, readonly Content[]> {
  let sections = sorted.get(content);
  if (sections) return sections;
  sections = new Map();
  for (const { attributes, content: section } of content.children(wrapperSection))
    if (!sections.get(attributes.name)?.push(section)) sections.set(attributes.name, [section]);
  sorted.set(content, sections);
  return sections;
}

export const wrapperContent: TagDefinition = {
  description: 'The content that was passed to this file. Its own content is the fallback.',
  attributes: { name: { description: 'Gives the <wrapper-section> of that name instead.' } },
  otherAttributes: false,
  content: 'optional',
  rawText: true,
  render(tag, context) {
    const { name } = tag.attributes;
    const passing = Passing.of(context);
    const passed = passing ? passing.content : context.page.content;
    if (passing && !passing.shown.includes(name)) passing.shown.push(name);
    if (passing && !passed && name === undefined && !context.content) passing.isMissed = true;
    if (!passed) return context.renderContent();
    if (name === undefined) {
      const rendered = context.renderContent({ content: passed.without(wrapperSection) });
      if (!context.content?.source) return rendered;
      return chain(rendered, (markup) => (markup.toString().trim() === '' ? context.renderContent() : markup));
    }
    const sections = sectionsOf(passed).get(name);
    if (!sections) return context.renderContent();
    const rendered = chainEach(sections, (content) => context.renderContent({ content }));
    return chain(rendered, (all) => html`${all}`);
  },
};
