#!/usr/bin/env node
// From Node 22.1 on, compiled code can be kept between runs.
process.getBuiltinModule('node:module').enableCompileCache?.();
await import('../../../dist/cli.js');
