import type { PageType } from '../api/page.ts';
import type { Plugin } from '../api/plugin.ts';
import type { AttributeRewriter } from '../api/tag.ts';
import { syntaxOf } from '../base/content-type.ts';
import { decodeEntities } from '../base/escape.ts';
import { withoutFences } from '../base/fence.ts';
import { extensionOf } from '../base/paths.ts';
import type { FilePage } from '../render/file-page.ts';

/** The page language as it is written. */
export const XDO_PAGE: PageType = { translate: (text) => ({ source: text }) };

/** Stands for documents, which the core loads in its own way. */
export const DOCUMENT_PAGE: PageType = { translate: (text) => ({ source: text }) };

const HTTP_EQUIV = /\shttp-equiv\s*=\s*["']?content-type/i;
const CONTENT_CHARSET = /(charset\s*=\s*["']?)([\w.:-]+)/i;

const toUtf8 = (label: string): string => (/^\s*(?:utf-8)?\s*$/i.test(label) ? label : 'utf-8');
const inContent = (value: string): string =>
  value.replace(CONTENT_CHARSET, (_, start: string, label: string) => start + toUtf8(label));

/** The first `<base href>` says where the links after it start. */
const noteBase: AttributeRewriter = (href, page) => {
  (page as FilePage).render.base ??= decodeEntities(withoutFences(href));
  return href;
};

/** What even a bare core does: it knows its two kinds of page, and its output is UTF-8 whatever a file once declared. */
export const foundation: Plugin = {
  name: 'web-xdo',
  apply({ hooks, settings }) {
    hooks.resolvePage.tap('web-xdo', (path) => {
      const extension = extensionOf(path);
      if (settings.pageExtensions.includes(extension)) return XDO_PAGE;
      return settings.documentExtensions.includes(extension) ? DOCUMENT_PAGE : undefined;
    });
    hooks.resolveAttribute.tap({ name: 'web-xdo', localOnly: true }, (rewriters, { tag, name, value, tagSource }) => {
      if (tag === 'base' && name === 'href') return [...rewriters, noteBase];
      if (tag !== 'meta') return rewriters;
      const rewriter =
        name === 'charset' ? toUtf8 : name === 'content' && HTTP_EQUIV.test(tagSource) ? inContent : undefined;
      const mayChange = rewriter && (rewriter(value) !== value || (value.includes('[') && /charset/i.test(value)));
      return mayChange ? [...rewriters, rewriter] : rewriters;
    });
  },
};

const IN_XML = /^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])([^"']*)/;
const IN_CSS = /^(\s*@charset ")([^"]*)/;

/** XML and CSS name their encoding at their start. In HTML an XML declaration means nothing, and is left. */
export function withUtf8Declaration(content: string, contentType: string): string {
  const declaration = contentType === 'text/css' ? IN_CSS : syntaxOf(contentType) === 'markup' ? IN_XML : undefined;
  return declaration
    ? content.replace(declaration, (_, start: string, label: string) => start + toUtf8(label))
    : content;
}
