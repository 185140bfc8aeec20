// The package `web-xdo`. Whatever is exported here is kept for good.
export type { BuildOptions, BuildResult, SiteDiagnostic } from '@xdo/build';
export * from '@xdo/core';
export type { DocumentOptions } from '@xdo/document';
export { fileTags } from '@xdo/plugin-components';
export type { Handler, HandlerOptions } from '@xdo/server/handler';
export { Document } from './document.ts';
export { build, createEngine, createHandler, type EngineOptions } from './library.ts';
