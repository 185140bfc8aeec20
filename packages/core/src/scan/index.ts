// `@xdo/core/scan`: the two scanners, for xdo's own packages.
export { HtmlScanner } from './html-scanner.ts';
export { scanTags } from './scan-html.ts';
