import { chain, type Diagnostic, html, type MaybePromise } from '@xdo/core';
import { attempt, HTML, toXdoError, warning } from '@xdo/core/base';
import {
  builtPath,
  type Core,
  isUsed,
  type Render,
  type Rendered,
  redirectTarget,
  renderTop,
  toSitePage,
  urlOf,
} from '@xdo/core/internal';
import type { BuildRecord } from './records.ts';
import { type Parcel, type Receipt, store } from './store.ts';
import type { Target, Writer } from './writer.ts';

const NO_TEMPLATE = 'The document has no template, so it is not built. Give it one with "!include.template =- FILE".';

/** What a build writes for a rendered page, if anything. */
export function builtContent(rendered: Rendered, { files }: Render): string | undefined {
  const { content, redirect, declined, isDump, path, builtAs } = rendered;
  if (declined || isDump) return undefined;
  if (redirect === undefined) return content;
  const target = redirectTarget(redirect, urlOf(path, builtAs, files), path);
  return html`<!DOCTYPE html>
<meta charset="utf-8">
<meta http-equiv="refresh" content="0; url=${target}">
<link rel="canonical" href="${target}">
<title>Moved</title>
<p>This page has moved to <a href="${target}">${target}</a>.</p>
`.toString();
}

export function buildDiagnostics({ diagnostics, isDump, path }: Rendered): readonly Diagnostic[] {
  return isDump ? [...diagnostics, warning('no-template', NO_TEMPLATE, { file: path.slice(1) })] : diagnostics;
}

export function failedRecord(source: string, diagnostics: readonly Diagnostic[]): BuildRecord {
  return { source, output: '', digest: '', stamp: '', state: 'failed', dependencies: [], diagnostics, page: undefined };
}

/** A page that is rendered but not yet written, so that its record lacks the digest and the stamp. */
export interface Draft {
  readonly record: BuildRecord;
  readonly parcel: Parcel | undefined;
}

function toDraft(rendered: Rendered, render: Render, planned: Target): Draft {
  const { host: core, files } = render;
  const { source } = planned;
  const content = builtContent(rendered, render);
  const named =
    rendered.builtAs === HTML && planned.output.endsWith('.html')
      ? planned.output
      : builtPath(source, rendered.builtAs, core.settings);
  const output = content === undefined ? '' : named;
  const target = output === planned.output ? planned : { output, source, isListed: false };
  // Only the whole-site hooks have a use for it, and a change to the plugins rebuilds every page.
  const page =
    isUsed(core.plugins.hooks.generate) || isUsed(core.plugins.hooks.buildEnd)
      ? toSitePage(rendered, render)
      : undefined;
  const { volatile, dependencies } = files.trace;
  const record: BuildRecord = {
    source,
    output,
    digest: '',
    stamp: '',
    state: volatile ? 'volatile' : 'built',
    dependencies: volatile ? [] : [...dependencies],
    diagnostics: buildDiagnostics(rendered),
    page,
  };
  return { record, parcel: content === undefined ? undefined : { target, content } };
}

/** Renders one page. It never throws: a failure is in the record. */
export function draftPage(core: Core, target: Target): MaybePromise<Draft> {
  const render = core.begin();
  return attempt(
    () => chain(renderTop(render, target.source), (rendered) => toDraft(rendered, render, target)),
    (error) => ({ record: failedRecord(target.source, toXdoError(error).diagnostics), parcel: undefined }),
  );
}

export function withReceipt(record: BuildRecord, receipt: Receipt): BuildRecord {
  if ('error' in receipt) return failedRecord(record.source, [...record.diagnostics, receipt.error]);
  record.digest = receipt.digest;
  record.stamp = receipt.stamp;
  return record;
}

export function written({ record, parcel }: Draft, writer: Writer): BuildRecord {
  return parcel ? withReceipt(record, store(parcel.target, parcel.content, writer)) : record;
}
