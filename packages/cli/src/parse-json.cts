// The bundler gives this to cosmiconfig in place of the package `parse-json`. cosmiconfig always reads package.json with
// that, whatever loaders it is given, and it is slow to load and refuses the byte-order mark that npm accepts.
module.exports = (text: string): unknown => JSON.parse(text.replace(/^\uFEFF/, '')) as unknown;
