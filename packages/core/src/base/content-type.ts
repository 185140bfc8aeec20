/** How text is escaped in a content type. Tags run only in `markup`. */
export type Syntax = 'markup' | 'json' | 'code' | 'plain';

export const HTML = 'text/html';

const EXTENSIONS: Readonly<Record<string, string>> = {
  [HTML]: '.html',
  'text/plain': '.txt',
  'text/markdown': '.md',
  'text/calendar': '.ics',
  'text/vcard': '.vcf',
  'text/javascript': '.js',
  'application/javascript': '.js',
  'application/xhtml+xml': '.xhtml',
  'application/rss+xml': '.rss',
  'application/atom+xml': '.atom',
  'application/manifest+json': '.webmanifest',
  'application/ld+json': '.jsonld',
  'image/svg+xml': '.svg',
  'text/tab-separated-values': '.tsv',
  'text/vnd.wap.wml': '.wml',
};

/** The type without its parameters, or `undefined` if it is not of the form `type/subtype`. */
export function mediaType(contentType: string): string | undefined {
  return /^\s*([\w.+-]+\/[\w.+-]+)\s*(?:;|$)/.exec(contentType)?.[1]?.toLowerCase();
}

/** The parameters of a content type as they can go in a header, less the charset, since output is always UTF-8. */
export function typeParameters(contentType: string): string {
  if (!contentType.includes(';')) return '';
  const found = contentType.matchAll(/;\s*(?!charset=)([\w-]+=(?:[\w.+/-]+|"[ !#-[\]-~]*"))/gi);
  return [...found].map(([, parameter]) => `; ${parameter}`).join('');
}

export function syntaxOf(type: string): Syntax {
  if (type === HTML || /[/+]xml$|\.wml$/.test(type)) return 'markup';
  if (/[/+]json$/.test(type)) return 'json';
  return /(?:java|ecma)script$|\/css$/.test(type) ? 'code' : 'plain';
}

/** The extension of a built page. Most text types are named for theirs: `text/css`, `text/csv`, `application/json`. */
export function extensionFor(type: string): string {
  return EXTENSIONS[type] ?? `.${/[a-z\d]*$/.exec(type)?.[0] || 'txt'}`;
}
