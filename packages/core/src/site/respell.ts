import { chain, type MaybePromise } from '../base/chain.ts';
import { extensionFor, HTML } from '../base/content-type.ts';
import { decodeEntities } from '../base/escape.ts';
import { folderOf, withoutExtension } from '../base/paths.ts';
import type { Render } from '../render/render.ts';
import { builtPath, follow, hasCleanName, hasIndexName, urlAt, urlOf } from './addresses.ts';
import type { Catalogue } from './catalogue.ts';

/**
 * Respells a link to a page's source name. Only the end of its path changes, and the rest stays as written, unless one
 * of the two pages has been placed elsewhere. `folder` is where the link starts from.
 */
export function respell(
  href: string,
  folder: string | undefined,
  render: Render,
  catalogue: Catalogue,
): MaybePromise<string> {
  const { host, files } = render;
  const { settings } = host;
  if (folder === undefined || (settings.linkStyle === 'source' && !catalogue.isPlaced)) return href;
  const [, written = '', suffix = ''] = /^((?:&#|[^?#])*)(.*)$/s.exec(href) ?? [];
  const path = follow(decodeEntities(written), folder, host.rootPath);
  const type = path === undefined ? undefined : host.plugins.pageType(path);
  const [entry] = path !== undefined && type ? files.lookUp('find', path) : [];
  if (entry?.kind !== 'file' || files.service.visibility(entry) === 'private') return href;

  return chain(catalogue.placeOf(entry.path, files, type), ({ at, isHeld, many, contentType }) => {
    // It leads nowhere, which `xdo check` tells by the name that the author wrote.
    if (isHeld || many === 'unlisted') return href;
    if (at !== undefined) return urlAt(at, settings) + suffix;
    if (render.at !== undefined && render.base === undefined) return urlOf(entry.path, contentType, files) + suffix;
    const isClean = contentType === HTML && hasCleanName(entry.path, files);
    if (!isClean && builtPath(entry.path, contentType, settings) === entry.path) return href;
    const name = written.trimEnd().replaceAll('\\', '/');
    if (contentType === HTML && hasIndexName(entry.path, settings)) return (folderOf(name) || './') + suffix;
    return withoutExtension(name) + (isClean ? '' : extensionFor(contentType)) + suffix;
  });
}
