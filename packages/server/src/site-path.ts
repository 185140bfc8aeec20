import { composed } from '@xdo/core/base';
import { Refusal } from './replies.ts';

/** The site path that a URL's path stands for, decoded once, or `undefined` if it can be no file of the site. */
export function sitePathOf(urlPath: string, rootPath: string): string | undefined {
  if (urlPath === '') return ''; // a mount point without its slash
  let decoded: string;
  try {
    decoded = composed(decodeURIComponent(urlPath));
  } catch {
    throw new Refusal(400, 'The path is malformed.');
  }
  if (!decoded.startsWith('/') || decoded.includes('\0')) throw new Refusal(400, 'The path is malformed.');
  // Browsers send none of these, and a proxy in front may have read them otherwise.
  if (/%2f/i.test(urlPath) || /\\|\/\/|\/\.\.?(?:\/|$)/.test(decoded) || decoded.length > 2048) return undefined;
  if (`${decoded}/` === rootPath) return '';
  return decoded.startsWith(rootPath) ? decoded.slice(rootPath.length - 1) : undefined;
}
