import {
  chain,
  definePlugin,
  type Engine,
  type MaybePromise,
  type PageType,
  type Plugin,
  type Value,
  XdoError,
} from '@xdo/core';
import { readFrontMatter } from '@xdo/plugin-front-matter/read';
import { inWrapper, wrapperLine } from '@xdo/plugin-front-matter/wrapper';
import type { Converter } from './converter.ts';
import type { MarkdownOptions } from './options.ts';

export type { MarkdownItPlugin, MarkdownOptions } from './options.ts';

function pageType(options: MarkdownOptions, { hooks, settings }: Engine): PageType {
  // The library is loaded for the first Markdown file that needs it, and from then on nothing waits.
  let converter: MaybePromise<Converter> | undefined;
  const load = (): MaybePromise<Converter> =>
    (converter ??= import('./converter.ts').then(
      ({ Converter }) => (converter = new Converter(options, settings.tags['xdo-root'] ?? 'xdo-root')),
    ));

  return {
    translate(text, { path, files, fieldsOnly }) {
      const { fields = {}, body = text, bodyLine: firstLine = 1 } = readFrontMatter(text, path) ?? {};
      const withTitle = (title: Value | undefined): typeof fields =>
        title ? { ...fields, title: fields.title ?? title } : fields;
      if (fieldsOnly && !body.includes('<'))
        return fields.title
          ? { source: '', fields }
          : chain(load(), (ready) => ({ source: '', fields: withTitle(ready.headingOf(body)) }));

      const highlights =
        /```|~~~/.test(body) && hooks.resolveTag.call('code-block', files)?.attributes?.escaped !== undefined;
      const isTag = (name: string): boolean => hooks.resolveTag.call(name, files) !== undefined;
      return chain(load(), (ready) => {
        const converted = ready.convert(body, { highlights, isTag });
        return {
          source: converted.html,
          fields: withTitle(converted.heading),
          lineAt: (offset) => (offset < 0 ? wrapperLine(text) : firstLine + converted.lineAt(offset)),
          render: (context) => inWrapper(context, 'wrapper' in fields, options.wrapper),
        };
      });
    },
  };
}

/** Makes `.md` files pages. On by default; list it in `plugins` to give it options. */
export default function markdown(options: MarkdownOptions = {}): Plugin {
  if (typeof options !== 'object')
    throw new XdoError('The options of the Markdown plugin must be an object.', { code: 'bad-config' });
  const unknown = Object.keys(options).find((key) => !['wrapper', 'extensions', 'plugins', 'markdownIt'].includes(key));
  if (unknown) throw new XdoError(`The Markdown plugin has no option "${unknown}".`, { code: 'bad-config' });
  const extensions = (options.extensions ?? ['.md']).map((extension) => extension.toLowerCase().replace(/^\.?/, '.'));
  return definePlugin({
    name: 'web-xdo/plugins/markdown',
    apply(engine) {
      const type = pageType(options, engine);
      engine.hooks.resolvePage.tap('markdown', (path) =>
        extensions.includes(path.slice(path.lastIndexOf('.')).toLowerCase()) ? type : undefined,
      );
    },
  });
}
