import { renderSite } from 'web-xdo/testing';

/** The content of a page that must render. */
export async function contentOf(files, options) {
  const { content, error } = await renderSite(files, options);
  if (error) throw new Error(`${error.file}:${error.line}: ${error.message}`, { cause: error.cause });
  return content;
}

/** The error of a page that must fail. */
export async function errorOf(files, options) {
  const { content, error } = await renderSite(files, options);
  if (!error) throw new Error(`The page rendered: ${content.slice(0, 200)}`);
  return error;
}

/** A site of one document with this template. */
export const withTemplate = (fields, template, others = {}) => ({
  'doc.info': `!include.template =- t.htmt\n${fields}`,
  't.htmt': template,
  ...others,
});

export const withTags = (tags) => ({ plugins: [{ name: 'mine', tags }] });
export const withHooks = (apply) => ({ plugins: [{ name: 'mine', apply: ({ hooks }) => apply(hooks) }] });
