// The libraries that most runs do not need. Each is loaded on first use, and synchronously, since a field is looked up so.
// This file is built as CommonJS: a plain `require` is the only such load that an application's bundler or tracer can see.
import type * as Encodings from '@exodus/bytes/encoding.js';
import type Busboy from 'busboy';
import type * as Cookie from 'cookie';
import type * as Csv from 'csv-parse/sync';
import type Ignore from 'ignore';
import type * as Yaml from 'js-yaml';
import type * as Jsonc from 'jsonc-parser';
import type MarkdownIt from 'markdown-it';
import type { PluginSimple } from 'markdown-it';
import type * as MimeTypes from 'mime-types';
import type Picomatch from 'picomatch';
import type RangeParser from 'range-parser';
import type * as Toml from 'smol-toml';

export const loadBusboy = (): typeof Busboy => require('busboy') as typeof Busboy;
export const loadCookie = (): typeof Cookie => require('cookie') as typeof Cookie;
export const loadCsv = (): typeof Csv => require('csv-parse/sync') as typeof Csv;
export const loadEncodings = (): typeof Encodings => require('@exodus/bytes/encoding.js') as typeof Encodings;
export const loadIgnore = (): typeof Ignore => require('ignore') as typeof Ignore;
export const loadJsonc = (): typeof Jsonc => require('jsonc-parser') as typeof Jsonc;
export const loadMarkdownIt = (): typeof MarkdownIt => require('markdown-it') as typeof MarkdownIt;
export const loadMarkdownItDefinitions = (): PluginSimple => require('markdown-it-deflist') as PluginSimple;
export const loadMarkdownItFootnotes = (): PluginSimple => require('markdown-it-footnote') as PluginSimple;
export const loadMimeTypes = (): typeof MimeTypes => require('mime-types') as typeof MimeTypes;
export const loadPicomatch = (): typeof Picomatch => require('picomatch') as typeof Picomatch;
export const loadRangeParser = (): typeof RangeParser => require('range-parser') as typeof RangeParser;
export const loadToml = (): typeof Toml => require('smol-toml') as typeof Toml;
export const loadYaml = (): typeof Yaml => require('js-yaml') as typeof Yaml;

/** The main file of Sätteri, which has a native part and so stays a package of its own. `undefined` in a bundle without it. */
export function findSatteri(): string | undefined {
  try {
    return require.resolve('satteri');
  } catch {
    return undefined;
  }
}
