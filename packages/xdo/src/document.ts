import { Document as BareDocument, type DocumentOptions, documents, openDocument } from '@xdo/document';
import { defaultPlugins } from './built-in-plugins.ts';

/** A text file of named fields, poured into a template. */
export class Document extends BareDocument {
  /**
   * Opens a document on its own, with the built-in commands and tags, and runs its commands and its `Init` hook.
   *
   * @example
   * const document = await Document.open({ rootDir: 'site', document: 'about.info' });
   * console.log(await document.render());
   */
  static open(options: DocumentOptions = {}): Promise<Document> {
    return openDocument(
      options,
      { own: [], builtIn: defaultPlugins(), always: [documents] },
      (state) => new Document(state),
    );
  }
}
