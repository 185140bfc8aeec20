export interface CssUrl {
  readonly url: string;
  /** Where its `url(` or its opening quote is. */
  readonly offset: number;
  /** The stretch in which the URL itself is written. */
  readonly start: number;
  readonly end: number;
}

const STRING = String.raw`"([^"\\\n]*(?:\\[^][^"\\\n]*)*)"?|'([^'\\\n]*(?:\\[^][^'\\\n]*)*)'?`;
/** A comment, a string, an unquoted URL, an at-rule's or a function's name, or what ends one of those. */
const TOKEN = new RegExp(
  String.raw`/\*[^]*?(?:\*/|$)|${STRING}|(?<![\w-])url\(\s*(?![\s"'])([^\\)]*(?:\\[^][^\\)]*)*)\)?|(?<![\w-])(@[\w-]+|[\w-]*\()|\\[^]|[(){};]`,
  'gi',
);
const TAKES_A_STRING = /^(?:url|src|(?:-webkit-)?image-set)\($/;

function unescape(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})\s?|\r?\n|([^]))/gi, (_, code?: string, character?: string) =>
    code ? String.fromCodePoint(Math.min(Number.parseInt(code, 16), 0x10ffff)) : (character ?? ''),
  );
}

/** The URLs that a browser fetches for a style sheet or a `style` attribute. */
export function cssUrls(css: string): CssUrl[] {
  const urls: CssUrl[] = [];
  if (!/url\(|@import|image-set\(/i.test(css)) return urls;
  const functions: string[] = [];
  let rule = '';
  for (const { 0: token, 1: double, 2: single, 3: bare, 4: name, index } of css.matchAll(TOKEN)) {
    const string = double ?? single;
    const inside = functions.at(-1);
    const isUrl = inside === undefined ? rule === '@import' : TAKES_A_STRING.test(inside);
    const url = unescape(bare ?? (isUrl ? string : undefined) ?? '').trim();
    // `url(#id)` names a part of the page in which the style is used.
    if (url !== '' && !url.startsWith('#') && !/^@(?:namespace|supports|(?:-moz-)?document)$/.test(rule)) {
      const written = bare?.trimEnd() ?? string ?? '';
      const start = index + (bare === undefined ? 1 : token.indexOf(bare, 4));
      urls.push({ url, offset: index, start, end: start + written.length });
    }
    if (name?.startsWith('@')) rule = name.toLowerCase();
    else if (name !== undefined || token === '(') functions.push(token.toLowerCase());
    else if (token === ')') functions.pop();
    else if (/^[{};]$/.test(token)) {
      rule = '';
      functions.length = 0;
    }
  }
  return urls;
}
