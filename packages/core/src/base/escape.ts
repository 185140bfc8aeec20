import { decodeHtml } from '@xdo/libraries';

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
const SPECIAL = /[&<>"']/;

/** Escapes all five characters. */
export function escapeText(text: string): string {
  return SPECIAL.test(text) ? text.replace(/[&<>"']/g, (character) => ESCAPES[character] ?? character) : text;
}

/** As `escapeText`, but a character reference is kept, so that escaping twice changes nothing. */
export function escapeMarkup(markup: string): string {
  if (!SPECIAL.test(markup)) return markup;
  return markup.replace(/&(?:#\d{1,9};|#x[\da-f]{1,8};|[a-z][a-z\d]{1,31};)?|[<>"']/gi, (found) => {
    if (found.length === 1) return ESCAPES[found] ?? found;
    return decodeHtml(found, 'decodeHTMLStrict') === found ? `&amp;${found.slice(1)}` : found;
  });
}

/** The inside of a JSON string. */
export function escapeJson(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

export function decodeEntities(markup: string): string {
  return markup.includes('&') ? decodeHtml(markup, 'decodeHTMLAttribute') : markup;
}
