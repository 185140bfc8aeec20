import { chain, type Diagnostic, html, type MaybePromise } from '@xdo/core';
import {
  attempt,
  builtPath,
  type Core,
  digest,
  type Render,
  type Rendered,
  redirectTarget,
  renderTop,
  toSitePage,
  toXdoError,
  urlOf,
  warning,
} from '@xdo/core/internal';
import type { BuildRecord } from './records.ts';
import type { Target, Writer } from './writer.ts';

const NO_TEMPLATE = 'The document has no template, so it is not built. Give it one with "!include.template =- FILE".';

/** What a build writes for a rendered page, if anything. */
export function builtContent(rendered: Rendered, core: Core): string | undefined {
  const { content, redirect, declined, isDump, path, builtAs } = rendered;
  if (declined || isDump) return undefined;
  if (redirect === undefined) return content;
  const target = redirectTarget(redirect, urlOf(path, builtAs, core.settings), path);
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

const buffer = Buffer.allocUnsafeSlow(512 * 1024);

/** Good until the next call. */
function encode(text: string): Uint8Array {
  return text.length * 3 > buffer.length ? Buffer.from(text) : buffer.subarray(0, buffer.write(text));
}

function write(rendered: Rendered, render: Render, planned: Target, writer: Writer): BuildRecord {
  const { core, files } = render;
  const { source } = planned;
  const content = builtContent(rendered, core);
  const bytes = content === undefined ? undefined : encode(content);
  const output = bytes ? builtPath(source, rendered.builtAs, core.settings) : '';
  const target = output === planned.output ? planned : { output, source, isListed: false };
  const { volatile, dependencies } = files.trace;
  return {
    source,
    output,
    digest: bytes ? digest(bytes) : '',
    stamp: bytes ? writer.write(target, bytes).stamp : '',
    state: volatile ? 'volatile' : 'built',
    dependencies: volatile ? [] : [...dependencies],
    diagnostics: buildDiagnostics(rendered),
    page: toSitePage(rendered, render),
  };
}

/** Renders and writes one page. It never throws: a failure is in the record. */
export function makePage(core: Core, target: Target, writer: Writer): MaybePromise<BuildRecord> {
  const render = core.begin();
  return attempt(
    () => chain(renderTop(render, target.source), (rendered) => write(rendered, render, target, writer)),
    (error) => failedRecord(target.source, toXdoError(error).diagnostics),
  );
}
