// Output is UTF-8, whatever a file once declared.
import { syntaxOf } from '../base/content-type.ts';

export const asUtf8Label = (label: string): string => (/^\s*(?:utf-8)?\s*$/i.test(label) ? label : 'utf-8');

const IN_XML = /^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])([^"']*)/;
const IN_CSS = /^(\s*@charset ")([^"]*)/;

/** XML and CSS name their encoding at their start. In HTML an XML declaration means nothing, and is left. */
export function withUtf8Declaration(content: string, contentType: string): string {
  const declaration = contentType === 'text/css' ? IN_CSS : syntaxOf(contentType) === 'markup' ? IN_XML : undefined;
  return declaration
    ? content.replace(declaration, (_, start: string, label: string) => start + asUtf8Label(label))
    : content;
}
