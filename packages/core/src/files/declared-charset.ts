import { HtmlScanner } from '../scan/html-scanner.ts';

const LABEL = String.raw`["']?([\w.:-]+)`;
const IN_A_DOCUMENT = [
  new RegExp(String.raw`^[ \t]{0,99}!content-charset\s{0,99}=[=~-]{1,2}\s{0,99}${LABEL}`, 'm'),
  new RegExp(String.raw`^[ \t]{0,99}!content-type[^\r\n]{0,200}?charset=${LABEL}`, 'm'),
];
const AT_THE_START = new RegExp(String.raw`^(?:<\?xml\s[^>]{0,200}?encoding=|@charset )${LABEL}`);
const IN_CONTENT = new RegExp(String.raw`charset\s*=\s*${LABEL}`, 'i');

function inMeta(text: string): string | undefined {
  const scanner = new HtmlScanner(text, () => false);
  for (let found = scanner.next(); found; found = scanner.next()) {
    if (found !== 'start' || scanner.name !== 'meta') continue;
    const valueOf = (name: string): string =>
      scanner.attributes.find((attribute) => attribute.name === name)?.value ?? '';
    const inContent = /^content-type$/i.test(valueOf('http-equiv'))
      ? IN_CONTENT.exec(valueOf('content'))?.[1]
      : undefined;
    const label = /^\s*([\w.:-]+)/.exec(valueOf('charset'))?.[1] ?? inContent;
    if (label !== undefined) return label;
  }
  return undefined;
}

/** The charset that a file names for itself. `text` is its bytes as Latin-1. */
export function declaredCharset(text: string, path: string): string | undefined {
  // In these, whatever looks like a declaration is an example or a datum.
  if (/\.(?:md|markdown|json|ya?ml|csv)$/i.test(path)) return undefined;
  return (
    IN_A_DOCUMENT.map((pattern) => pattern.exec(text)?.[1]).find(Boolean) ??
    inMeta(text) ??
    AT_THE_START.exec(text)?.[1]
  );
}
