// `@xdo/core/page-kit`: what a page type needs if it loads and renders by steps of its own, as documents do.
export { compile } from './compile/compile.ts';
export {
  atPage,
  finish,
  initialize,
  type LoadedPage,
  reported,
  type SelfLoadingType,
  warningsOf,
} from './page/top-page.ts';
export { FilePage } from './render/file-page.ts';
export { hasRequestText } from './render/fill.ts';
export { frameWithin, topFrame } from './render/frame.ts';
export { type CompiledFile, compileShared, load, XDO_PAGE } from './render/load-file.ts';
export { renderNodes } from './render/render-nodes.ts';
export { runLoads } from './render/run-tag.ts';
export { dump } from './render/template.ts';
