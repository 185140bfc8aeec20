import { chain, type MaybePromise } from '../chain.ts';
import { extensionFor, HTML } from '../content-type.ts';
import { DOCUMENT_PAGE } from '../engine/page-types.ts';
import { decodeEntities } from '../escape.ts';
import { extensionOf, folderOf, withoutExtension } from '../files/paths.ts';
import type { Render } from '../render/render.ts';
import { follow, hasIndexName } from './addresses.ts';
import { summarize } from './summaries.ts';

/** Respells a link to a page's source name. Only the end of its path changes; the rest stays as written. */
export function respell(href: string, from: string, { core, files }: Render): MaybePromise<string> {
  const { settings } = core;
  if (settings.linkStyle === 'source') return href;
  const [, written = '', suffix = ''] = /^((?:&#|[^?#])*)(.*)$/s.exec(href) ?? [];
  const path = follow(decodeEntities(written), folderOf(from), core.rootPath);
  const type = path === undefined ? undefined : core.pageType(path);
  const [entry] = path !== undefined && type ? files.lookUp('find', path) : [];
  if (entry?.kind !== 'file' || files.service.visibility(entry) === 'private') return href;

  // A document may be of any content type, and is built with that type's extension.
  const summary = type === DOCUMENT_PAGE ? summarize(core, files, entry.path, 'type') : undefined;
  return chain(summary, (document) => {
    const contentType = document?.contentType ?? HTML;
    const extension = contentType === HTML && settings.linkStyle === 'clean' ? '' : extensionFor(contentType);
    if (entry.path.endsWith(extension) && extension === extensionOf(entry.path)) return href;
    const name = written.trimEnd().replaceAll('\\', '/');
    if (contentType === HTML && hasIndexName(entry.path, settings)) return (folderOf(name) || './') + suffix;
    return withoutExtension(name) + extension + suffix;
  });
}
