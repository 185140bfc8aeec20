const STYLE = `:host{all:initial}
details{position:fixed;right:12px;bottom:12px;z-index:2147483647;max-width:min(34rem,100vw - 24px);border-radius:10px;background:#292524;color:#fafaf9;font:14px/1.45 system-ui,sans-serif;box-shadow:0 2px 12px #0006}
summary{padding:7px 14px;color:#fcd34d;font-weight:600;cursor:pointer}
ul{max-height:50vh;margin:0;padding:0 14px 6px;overflow:auto;list-style:none}
li{padding:8px 0;border-top:1px solid #57534e;overflow-wrap:anywhere}
code{display:block;color:#d6d3d1;font:12px ui-monospace,monospace}
@media print{details{display:none}}`;

/** A function of the browser's client. The badge has a shadow root, so that its styles and the page's stay apart. */
export const SHOW_FINDINGS = `function showFindings(findings) {
    const make = (name, ...children) => { const element = document.createElement(name); element.append(...children); return element; };
    document.querySelector('xdo-findings')?.remove();
    if (findings.length === 0) return;
    const badge = make('xdo-findings');
    const summary = make('summary', findings.length + (findings.length === 1 ? ' warning' : ' warnings'));
    const list = make('ul', ...findings.map(([place, message]) => make('li', make('code', place), message)));
    badge.attachShadow({ mode: 'open' }).append(make('style', ${JSON.stringify(STYLE)}), make('details', summary, list));
    document.documentElement.append(badge);
  }`;
