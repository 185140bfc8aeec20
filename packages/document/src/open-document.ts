import { parse, resolve } from 'node:path';
import type { PageRequest } from '@xdo/core';
import { Core, type PluginSet, resolveSettings } from '@xdo/core/internal';
import { atPage, FilePage, initialize, reported } from '@xdo/core/page-kit';
import type { SourcerData } from '@xdo/sourcer';
import type { Document } from './document.ts';
import { asLoadedPage, findTemplate, prepare } from './document-page.ts';
import { DocumentPaths } from './document-paths.ts';
import { DocumentState } from './document-state.ts';

export interface DocumentOptions {
  /** The folder at which `/x` starts. Default: the current one. */
  readonly rootDir?: string | undefined;
  /** The document's file. Without one it has only `data`. */
  readonly document?: string | undefined;
  /** A template's file, which wins over every `!include.template`. */
  readonly template?: string | undefined;
  /** The folder at which `x` starts. Default: the document's own, else `rootDir`. */
  readonly documentDir?: string | undefined;
  /** More fields, as for `Sourcer.parse`. */
  readonly data?: SourcerData;
  readonly hooksEnable?: boolean | undefined;
  readonly strict?: boolean | undefined;
  /** If given, only `rootDir` and these folders can be read. */
  readonly allow?: readonly string[] | undefined;
  readonly request?: PageRequest | undefined;
}

/** Opens a document outside any site, on an engine of its own. */
export async function openDocument<T extends Document>(
  options: DocumentOptions,
  plugins: PluginSet,
  create: (state: DocumentState) => T,
): Promise<T> {
  const { rootDir = '.', document: filename, documentDir, template, data, hooksEnable, strict, request } = options;
  const allow = options.allow ?? [parse(resolve(rootDir)).root];
  const settings = resolveSettings({ source: rootDir, allow, hooksEnable, strict }, process.cwd());
  const render = (await Core.open({ settings, plugins })).publisher.begin({ request });
  try {
    const outer = new DocumentPaths(render.files, '/-');
    outer.documentDir(documentDir);
    const entry = filename === undefined ? undefined : outer.require(filename);
    const state = new DocumentState(new FilePage(render, entry?.path ?? '/(data)'));
    state.paths.documentDir(documentDir);
    if (template !== undefined) state.override = { filename: template, command: undefined };
    const document = create(state);
    await atPage(state.page, async () => {
      await prepare(document, state, entry, data);
      await initialize(asLoadedPage(document, state));
      findTemplate(state);
    });
    return document;
  } catch (error) {
    throw reported(error, render);
  }
}
