// White space is ASCII white space throughout: `\s` and `trim()` would also take a no-break space.

function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

function isLineEnd(code: number): boolean {
  return code === 10 || code === 13;
}

export function skipSpace(text: string, from: number): number {
  let at = from;
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** Skips spaces and tabs. */
export function skipIndent(text: string, from: number): number {
  let at = from;
  while (text[at] === ' ' || text[at] === '\t') at++;
  return at;
}

export function skipLineEnd(text: string, at: number): number {
  if (text.startsWith('\r\n', at)) return at + 2;
  return isLineEnd(text.charCodeAt(at)) ? at + 1 : at;
}

function trim(text: string): string {
  const start = skipSpace(text, 0);
  let end = text.length;
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** The `=-` and `==-` forms. A lone space is left unmatched, which makes prose several times faster. */
export function shrink(text: string): string {
  return trim(text).replace(/[\t-\r][ \t-\r]*| [ \t-\r]+/g, ' ');
}

/** The `==` form. */
export function unindent(text: string): string {
  return trim(text)
    .replace(/[\t\v\f][ \t\v\f]*| [ \t\v\f]+/g, ' ')
    .replace(/ ?(?:\r\n?|\n) ?/g, '\n');
}

/** The `==~` form, whose opening white space the scanner has already passed. */
export function withoutCloserIndent(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
  if (text[end - 1] === '\n') end--;
  if (text[end - 1] === '\r') end--;
  return text.slice(0, end);
}
