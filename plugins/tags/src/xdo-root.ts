import { type AttributeRewriter, type Engine, type TagDefinition, XdoError } from '@xdo/core';

export const xdoRoot: TagDefinition = {
  description: "The site's root, ending in one slash. It works in attributes too.",
  rawText: true,
  absorb: '/',
  render: (_tag, context) => context.settings.root,
};

/** In an attribute a tag is just characters, so there a rewriter does its work. */
export function rootInAttributes({ hooks, settings }: Engine): void {
  const name = settings.tags['xdo-root'] ?? 'xdo-root';
  if (name === false) return;
  const literal = name.replace(/\W/g, '\\$&');
  const whole = new RegExp(`<\\s*${literal}\\s*(?:/\\s*)?>(?:</${literal}>)?/*`, 'gi');
  const cutShort = new RegExp(`<${literal}/?$`, 'i');
  const rewrite: AttributeRewriter = (value) => value.replace(whole, settings.root);

  hooks.resolveAttribute.tap({ name: 'xdo-root', localOnly: true }, (rewriters, attribute) => {
    if (!attribute.value.includes('<')) return rewriters;
    const message = `Put the attribute "${attribute.name}" in quotes: without them, the ">" of <${name}> ends the tag.`;
    if (cutShort.test(attribute.value)) throw new XdoError(message, { code: 'bad-attribute' });
    return attribute.value.search(whole) === -1 ? rewriters : [...rewriters, rewrite];
  });
}
