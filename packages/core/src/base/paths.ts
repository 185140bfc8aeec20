// A site path starts at the source folder and uses `/` on every system: `/blog/first.xdo`.
// A file outside the source folder has one too, which starts with `/../`.
import { isAbsolute, relative, resolve, sep } from 'node:path';

const SLASH = 47;
const DOT = 46;

/** `lastIndexOf` is a call into V8's runtime, which costs more than this loop does over a file's name. */
function nameStart(path: string): number {
  let at = path.length;
  while (at > 0 && path.charCodeAt(at - 1) !== SLASH) at--;
  return at;
}

/** With the closing slash. */
export function folderOf(path: string): string {
  return path.slice(0, nameStart(path));
}

export function nameOf(path: string): string {
  return path.slice(nameStart(path));
}

export function withoutExtension(path: string): string {
  for (let at = path.length - 1; at > 0; at--) {
    const code = path.charCodeAt(at);
    if (code === SLASH) break;
    if (code === DOT) return path.charCodeAt(at - 1) === SLASH ? path : path.slice(0, at);
  }
  return path;
}

/** In lower case, with the dot. */
export function extensionOf(path: string): string {
  return path.slice(withoutExtension(path).length).toLowerCase();
}

const UNTIDY = /\/\.{0,2}\/|\/\.{1,2}$/;

/** `reference` as seen from `folder`, or from the source folder if it starts with a slash. */
export function joinPath(folder: string, reference: string): string {
  const joined = reference.startsWith('/') ? reference : folder + reference;
  if (!UNTIDY.test(joined)) return joined;
  const parts: string[] = [];
  for (const part of joined.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return `/${parts.join('/')}${parts.length > 0 && /\/\.{0,2}$/.test(joined) ? '/' : ''}`;
}

/** The second form is a path on another drive, which Windows cannot reach by `..`. */
export function isOutside(path: string): boolean {
  return path.startsWith('/../') || path === '/..' || (sep === '\\' && /^\/[a-z]:|^\/\//i.test(path));
}

export function toSitePath(source: string, absolute: string): string {
  return `/${relative(source, absolute).replaceAll(sep, '/')}`;
}

export function toAbsolute(source: string, path: string): string {
  return resolve(source, path.slice(1));
}

/** Whether `path` is `folder` or lies in it. Both are absolute. */
export function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** One spelling for composed and decomposed accents. */
export function composed(text: string): string {
  return /[\u0300-\uffff]/.test(text) ? text.normalize('NFC') : text;
}

/** A `%` that starts no escape stands for itself. */
export function decodePercent(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** The result needs no escaping in HTML or XML. */
export function encodePath(path: string): string {
  if (/^[\w./~-]*$/.test(path)) return path;
  return encodeURIComponent(path.toWellFormed()).replaceAll('%2F', '/').replaceAll("'", '%27');
}
