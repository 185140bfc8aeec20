#!/usr/bin/env node
// From Node 22.1 on, this keeps the compiled code of the libraries and the site's plugins too.
require('node:module').enableCompileCache?.();
require('../../../dist/start.cjs').start('cli');
