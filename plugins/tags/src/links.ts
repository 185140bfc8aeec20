import type { AttributeRewriter, Engine } from '@xdo/core';

const LINK_ATTRIBUTES = new Map([
  ['a', 'href'],
  ['area', 'href'],
  ['link', 'href'],
  ['iframe', 'src'],
  ['frame', 'src'],
  ['form', 'action'],
]);

const respell: AttributeRewriter = (href, page) => page.top.respell(href);

/** Respells links to pages' source names by `linkStyle`. */
export function respellLinks({ hooks }: Engine): void {
  hooks.resolveAttribute.tap({ name: 'links', localOnly: true }, (rewriters, { tag, name, value }) => {
    if (LINK_ATTRIBUTES.get(tag) !== name) return rewriters;
    // Most links can be ruled out here, once, and then cost nothing on each page.
    if (value.includes('[')) return [...rewriters, respell];
    if (!value.includes('.') || /^\s*(?:[a-z]+:|\/\/)/i.test(value)) return rewriters;
    const path = value.replace(/(?:\?|(?<!&)#).*/s, '').trim();
    return hooks.resolvePage.call(path.startsWith('/') ? path : `/${path}`) ? [...rewriters, respell] : rewriters;
  });
}
