import type { PageType } from '../api/page.ts';
import type { Plugin } from '../api/plugin.ts';
import { extensionOf } from '../files/paths.ts';

/** The page language as it is written. */
export const XDO_PAGE: PageType = { translate: (text) => ({ source: text }) };

/** Stands for documents, which the core loads in its own way. */
export const DOCUMENT_PAGE: PageType = { translate: (text) => ({ source: text }) };

const HTTP_EQUIV = /\shttp-equiv\s*=\s*["']?content-type/i;
const CONTENT_CHARSET = /(charset\s*=\s*["']?)([\w.:-]+)/i;

const toUtf8 = (label: string): string => (/^\s*(?:utf-8)?\s*$/i.test(label) ? label : 'utf-8');
const inContent = (value: string): string =>
  value.replace(CONTENT_CHARSET, (_, start: string, label: string) => start + toUtf8(label));

/** What even a bare core does: it knows its two kinds of page, and its output is UTF-8 whatever a file once declared. */
export const foundation: Plugin = {
  name: 'web-xdo',
  apply({ hooks, settings }) {
    hooks.resolvePage.tap('web-xdo', (path) => {
      const extension = extensionOf(path);
      if (settings.pageExtensions.includes(extension)) return XDO_PAGE;
      return settings.documentExtensions.includes(extension) ? DOCUMENT_PAGE : undefined;
    });
    hooks.resolveAttribute.tap('web-xdo', (rewriters, { tag, name, value, tagSource }) => {
      if (tag !== 'meta') return rewriters;
      const rewriter =
        name === 'charset' ? toUtf8 : name === 'content' && HTTP_EQUIV.test(tagSource) ? inContent : undefined;
      const mayChange = rewriter && (rewriter(value) !== value || (value.includes('[') && /charset/i.test(value)));
      return mayChange ? [...rewriters, rewriter] : rewriters;
    });
  },
};

/** In XML it is the declaration that names the encoding. In HTML that means nothing, and is left. */
export function withUtf8Declaration(xml: string): string {
  return xml.replace(
    /^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])([^"']*)/,
    (_, start: string, label: string) => start + toUtf8(label),
  );
}
