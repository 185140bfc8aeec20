import { XdoError } from './error.ts';

const HERE = 'http://here.invalid';

/**
 * Where the signal `HTTP_REDIRECT` leads from the URL path `from`, safe to put in a header. The message may be a
 * visitor's, so a scheme that runs code is refused, and a path never comes out as `//host`.
 */
export function redirectTarget(message: string, from: string, path: string): string {
  const base = HERE + from;
  const url = URL.canParse(message, base) ? new URL(message, base) : undefined;
  if (!url || !/^(?:https?|mailto|tel):$/.test(url.protocol))
    throw new XdoError('HTTP_REDIRECT needs a path, or an http, https, mailto or tel URL.', {
      code: 'bad-redirect',
      file: path.slice(1),
    });
  if (url.origin === HERE) return url.pathname.replace(/^\/+/, '/') + url.search + url.hash;
  return /^\s*[/\\]{2}/.test(message) ? url.href.slice(url.protocol.length) : url.href;
}
