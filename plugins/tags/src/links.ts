import { type Engine, type Hooks, type Page, rewriteUrls } from '@xdo/core';

const LINK_ATTRIBUTES = new Map([
  ['a', 'href'],
  ['area', 'href'],
  ['link', 'href'],
  ['iframe', 'src'],
  ['frame', 'src'],
  ['form', 'action'],
]);

const NOT_RELATIVE = /^\s*(?:[a-z][a-z\d+.-]*:|[/\\?#<]|$)/i;
const AS_LINK = { isLink: true };

/** Whether a link may name a page by its source name. */
function mayNamePage(value: string, { resolvePage }: Hooks): boolean {
  if (value.includes('[')) return true;
  if (!value.includes('.') || /^\s*(?:[a-z]+:|\/\/)/i.test(value)) return false;
  const path = value.replace(/(?:\?|(?<!&)#).*/s, '').trim();
  return resolvePage.call(path.startsWith('/') ? path : `/${path}`) !== undefined;
}

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** The text of a `<style>` has no attributes to rewrite, so it is done in the finished page. */
function relinkStyles(content: string, page: Page, root: string): string {
  if (
    !content.includes('<style') ||
    decodeURIComponent(folderOf(page.url).slice(root.length - 1)) === folderOf(page.path)
  )
    return content;
  return rewriteUrls(content, (url, tag) => {
    const changed = tag?.name === 'style' && !/[&<>"']/.test(url) ? page.relink(url, 'src') : url;
    return typeof changed === 'string' ? changed : url;
  });
}

/** Respells links to pages' source names by `linkStyle`, and keeps relative URLs right where a file is shown elsewhere. */
export function respellLinks({ hooks, settings }: Engine): void {
  // Most URLs can be ruled out here, once, and then cost nothing on each page.
  hooks.resolveAttribute.tap(
    { name: 'links', localOnly: true },
    (rewriters, { tag, name, value, holdsUrl, mayMove }) => {
      if (!holdsUrl) return rewriters;
      const isLink = LINK_ATTRIBUTES.get(tag) === name && mayNamePage(value, hooks);
      const hasSeveral = name === 'style' || name.endsWith('srcset');
      if (!isLink && !(mayMove && (hasSeveral || !NOT_RELATIVE.test(value)))) return rewriters;
      return [...rewriters, (markup, page) => page.relink(markup, name, isLink ? AS_LINK : undefined)];
    },
  );
  hooks.documentFinal.tap({ name: 'links', stage: -1 }, (content, page) => relinkStyles(content, page, settings.root));
}
