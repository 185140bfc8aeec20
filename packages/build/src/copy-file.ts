import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { type Diagnostic, XdoError } from '@xdo/core';
import { extensionOf, SourceLines, unreadable, warning } from '@xdo/core/base';
import type { Entry } from '@xdo/core/files';
import { type Publisher } from '@xdo/core/internal';
import { HtmlScanner } from '@xdo/core/scan';
import { failedRecord } from './make-page.ts';
import type { BuildRecord } from './records.ts';
import type { Target, Writer } from './writer.ts';

/** A copied HTML file is searched as bytes, never decoded. `undefined` for any other file. */
function copiedHtml({ path, real }: Entry, site: Publisher): Buffer | undefined {
  return /\.[xs]?html?$/i.test(path) && statSync(real).size <= site.settings.limits.fileSize
    ? readFileSync(real)
    : undefined;
}

const FRONT_MATTER = /^(?:\xef\xbb\xbf)?(---|\+\+\+)(?:yaml|toml|json)?[ \t]*\r?\n(?:[^]*?\n)?\1[ \t]*(?:\r?\n|$)/;

const toMakeAPage = ({ path }: Entry): string =>
  `Name it .xdo, or add "${extensionOf(path)}" to the "pageExtensions" setting.`;

/** Tags in a file that is only copied do not run, which its author is unlikely to have meant. */
function idleTags(text: string, entry: Entry): Diagnostic[] {
  if (!/<(?:include|wrapper)\s/i.test(text)) return [];
  const scanner = new HtmlScanner(text, () => false);
  for (let found = scanner.next(); found; found = scanner.next()) {
    const { name, attributes, start } = scanner;
    if (
      found !== 'start' ||
      (name !== 'include' && name !== 'wrapper') ||
      !attributes.some((each) => each.name === 'src')
    )
      continue;
    const message = `This file is copied as it is, so its <${name}> does not run. ${toMakeAPage(entry)}`;
    return [warning('idle-tag', message, { file: entry.path.slice(1), line: new SourceLines(text).lineOf(start) })];
  }
  return [];
}

/** Warns of a copied file that was most likely meant to be a page. */
export function missedPage(entry: Entry, site: Publisher): Diagnostic[] {
  const file = entry.path.slice(1);
  if (/\.(?:markdown|mdown|mkdn?)$/i.test(file) && !site.service.privacy.isNamedPublic(entry.path)) {
    const message = `This Markdown file is copied as it is. To make it a page, name it .md, or add "${extensionOf(entry.path)}" to the option "extensions" of web-xdo/plugins/markdown. If the copy is meant, name it in the "public" setting.`;
    return [warning('copied-page', message, { file })];
  }
  const text = copiedHtml(entry, site)?.toString('latin1');
  if (text === undefined) return [];
  if (!FRONT_MATTER.test(text)) return idleTags(text, entry);
  const message = `This file is copied as it is, so visitors see its front matter. ${toMakeAPage(entry)}`;
  return [warning('copied-page', message, { file, line: 1 })];
}

export function copyFile(
  site: Publisher,
  entry: Entry,
  target: Target,
  writer: Writer,
): { record: BuildRecord; changed: boolean } {
  const { id, output } = target;
  const files = site.track();
  try {
    // Taken first: if the file changes while it is copied, the next build must see that.
    files.trace.dependencies.add(site.service.status(entry));
    accessSync(entry.real, constants.R_OK);
    const diagnostics = missedPage(entry, site);
    const bytes = site.changedCopy(entry, files);
    const { stamp, changed } = bytes ? writer.write(target, bytes) : writer.copy(target, entry.real);
    return {
      record: {
        id,
        output,
        digest: '',
        stamp,
        state: 'built',
        dependencies: [...files.trace.dependencies],
        diagnostics,
        page: undefined,
      },
      changed,
    };
  } catch (error) {
    return {
      record: failedRecord(id, (XdoError.is(error) ? error : unreadable(id, error)).diagnostics, {
        dependencies: [...files.trace.dependencies],
      }),
      changed: false,
    };
  }
}
