// `@xdo/core/scan`: the two scanners, for xdo's own packages.

export { cssUrls } from './css-urls.ts';
export { HtmlScanner } from './html-scanner.ts';
export { scanTags } from './scan-html.ts';
export { isRefresh, mayHoldUrl, urlsIn } from './urls.ts';
