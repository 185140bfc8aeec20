import { chain, type MaybePromise } from '../base/chain.ts';
import { extensionFor, HTML } from '../base/content-type.ts';
import { decodeEntities } from '../base/escape.ts';
import { folderOf, withoutExtension } from '../base/paths.ts';
import type { Render } from '../render/render.ts';
import { builtPath, follow, hasCleanName, hasIndexName } from './addresses.ts';
import { summarize } from './summaries.ts';

/** Respells a link to a page's source name. Only the end of its path changes; the rest stays as written. */
export function respell(href: string, folder: string | undefined, { host, files }: Render): MaybePromise<string> {
  const { settings } = host;
  if (settings.linkStyle === 'source' || folder === undefined) return href;
  const [, written = '', suffix = ''] = /^((?:&#|[^?#])*)(.*)$/s.exec(href) ?? [];
  const path = follow(decodeEntities(written), folder, host.rootPath);
  const type = path === undefined ? undefined : host.plugins.pageType(path);
  const [entry] = path !== undefined && type ? files.lookUp('find', path) : [];
  if (entry?.kind !== 'file' || files.service.visibility(entry) === 'private') return href;

  // A document may be of any content type, and is built with that type's extension.
  const summary = type?.setsContentType ? summarize(host, files, entry.path, 'type') : undefined;
  return chain(summary, (document) => {
    const contentType = document?.contentType ?? HTML;
    const isClean = contentType === HTML && hasCleanName(entry.path, files);
    if (!isClean && builtPath(entry.path, contentType, settings) === entry.path) return href;
    const extension = isClean ? '' : extensionFor(contentType);
    const name = written.trimEnd().replaceAll('\\', '/');
    if (contentType === HTML && hasIndexName(entry.path, settings)) return (folderOf(name) || './') + suffix;
    return withoutExtension(name) + extension + suffix;
  });
}
