import { attempt, chain, type MaybePromise } from '../base/chain.ts';
import { type Diagnostic, warning } from '../base/diagnostic.ts';
import { html } from '../base/markup.ts';
import { redirectTarget } from '../base/redirect.ts';
import { loadTop, type Rendered, renderLoaded, reported } from '../page/top-page.ts';
import { isUsed } from '../plugins/hooks.ts';
import type { Render } from '../render/render.ts';
import { builtPath, urlAt, urlOf } from './addresses.ts';
import type { Catalogue, PageKey } from './catalogue.ts';
import { type KeptPage, keptFieldsOf } from './site-page.ts';

/** A page as it is published. */
export interface FinishedPage {
  readonly rendered: Rendered;
  /** Its path in the output folder. */
  readonly output: string;
  /** For the whole-site hooks, if there are any. A page that is declined, or only a dump, is no part of the site. */
  readonly kept: KeptPage | undefined;
  url(): string;
  /** What a build writes for it, if anything. */
  built(): string | undefined;
  /** Its warnings, with those that only a build has. */
  buildWarnings(): readonly Diagnostic[];
}

const NO_TEMPLATE = 'The document has no template, so it is not built. Give it one with "!include.template =- FILE".';

function redirectPage(target: string): string {
  return html`<!DOCTYPE html>
<meta charset="utf-8">
<meta http-equiv="refresh" content="0; url=${target}">
<link rel="canonical" href="${target}">
<title>Moved</title>
<p>This page has moved to <a href="${target}">${target}</a>.</p>
`.toString();
}

class Finished implements FinishedPage {
  readonly rendered: Rendered;
  readonly kept: KeptPage | undefined;
  readonly #render: Render;

  constructor(rendered: Rendered, render: Render, fields: string | undefined) {
    const { contentType, redirect, declined, isDump } = rendered;
    this.rendered = rendered;
    this.#render = render;
    this.kept =
      fields === undefined || declined || isDump
        ? undefined
        : [this.url(), contentType, redirect ?? null, JSON.stringify(render.collected ?? {}), fields];
  }

  get output(): string {
    return this.#render.at ?? builtPath(this.rendered.path, this.rendered.builtAs, this.#render.files);
  }

  url(): string {
    const { at, files, host } = this.#render;
    return at === undefined ? urlOf(this.rendered.path, this.rendered.builtAs, files) : urlAt(at, host.settings);
  }

  buildWarnings(): readonly Diagnostic[] {
    const { diagnostics, isDump, path } = this.rendered;
    return isDump ? [...diagnostics, warning('no-template', NO_TEMPLATE, { file: path.slice(1) })] : diagnostics;
  }

  built(): string | undefined {
    const { content, redirect, declined, isDump, path } = this.rendered;
    if (declined || isDump) return undefined;
    return redirect === undefined ? content : redirectPage(redirectTarget(redirect, this.url(), path));
  }
}

/** Loads and renders a page. `render.files.trace` then says what it depended on, whether or not it fails. */
export function makePage(render: Render, key: PageKey, catalogue: Catalogue): MaybePromise<FinishedPage> {
  const { hooks } = render.host.plugins;
  const make = (): MaybePromise<FinishedPage> => {
    const loaded = chain(catalogue.resolve(key, render.files), ({ at, fields }) => {
      render.at = at || undefined;
      render.isMade = fields !== undefined;
      return loadTop(render, key.source, fields);
    });
    return chain(loaded, (page) => {
      // A change to the plugins rebuilds every page, so a page that was built without these is never asked for them.
      const fields =
        render.job.isListed && (isUsed(hooks.generate) || isUsed(hooks.buildEnd)) ? keptFieldsOf(page.page) : undefined;
      return chain(renderLoaded(page), (rendered) => new Finished(rendered, render, fields));
    });
  };
  return attempt(make, (error) => {
    throw reported(error, render);
  });
}
