import type { Publisher } from '@xdo/core/internal';

/** A site that is ready to be built. */
export interface Project {
  readonly site: Publisher;
  /** The folder of the config, where `.xdo/` goes. */
  readonly base: string;
  /**
   * What the output depends on besides the site's files, by name: the settings, the config's files, the plugins.
   * `undefined` if that cannot be known; there is then no cache.
   */
  identity(): Readonly<Record<string, string>> | undefined;
  /** How another thread opens the same project, if one can. */
  readonly worker: { readonly url: URL; readonly recipe: unknown; readonly prepare?: () => void } | undefined;
}
