import { type Diagnostic, html } from '@xdo/core';
import { formatPlace } from '@xdo/core/base';
import type { Reply } from '../exchange.ts';
import { bodyReply } from '../replies.ts';

const STYLE = `body{margin:0;padding:6vw;background:#1c1917;color:#e7e5e4;font:16px/1.5 system-ui,sans-serif}
main{max-width:60rem;margin:auto;border-top:4px solid #f87171}
h1{font-size:1.35rem;font-weight:600;white-space:pre-wrap}
pre{padding:1rem;overflow:auto;background:#0c0a09;border-radius:6px}
b,.place{color:#fca5a5}.place,li{font-family:ui-monospace,monospace}small,ul,span{color:#a8a29e}`;

/** The page that stands in for one that failed. It reloads like any other when the fault is mended. */
export function errorPage(diagnostic: Diagnostic): Reply {
  const { message, code, line, excerpt, chain, plugin } = diagnostic;
  const gutter = `${line} | `;
  const caret =
    excerpt?.column &&
    `\n${' '.repeat(gutter.length)}${excerpt.text.slice(0, excerpt.column - 1).replace(/[^\t]/g, ' ')}^`;
  const page = html`<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Error: ${formatPlace(diagnostic) || code}</title><style>${html.raw(STYLE)}</style>
<main id="xdo-error"><p class="place">${formatPlace(diagnostic)}</p><h1>${message}</h1>
${excerpt && html`<pre><span>${gutter}</span>${excerpt.text}<b>${caret}</b></pre>`}
${chain.length > 0 && html`<ul>${chain.map((place) => html`<li>from ${formatPlace(place)}`)}</ul>`}
<small>${code}${plugin && `, in the plugin "${plugin}"`}. This page reloads when the fault is mended.</small></main>`;
  return bodyReply(500, 'text/html', Buffer.from(page.toString()));
}
