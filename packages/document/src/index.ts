import type { Plugin } from '@xdo/core';
import { extensionOf } from '@xdo/core/base';
import type { SelfLoadingType } from '@xdo/core/page-kit';
import { loadDocument } from './document-page.ts';

export { Document } from './document.ts';
export { type DocumentOptions, openDocument } from './open-document.ts';

const documentType: SelfLoadingType = {
  setsContentType: true,
  takesPost: true,
  standsAlone: true,
  load: loadDocument,
  translate: (text) => ({ source: text }),
};

/** Makes the files of `documentExtensions` pages. */
export const documents: Plugin = {
  name: 'web-xdo',
  apply({ hooks, settings }) {
    hooks.resolvePage.tap('documents', (path) =>
      settings.documentExtensions.includes(extensionOf(path)) ? documentType : undefined,
    );
  },
};
