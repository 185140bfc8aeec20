import {
  type Attributes,
  chain,
  definePlugin,
  html,
  type Markup,
  type MaybePromise,
  type Plugin,
  type TagContext,
} from '@xdo/core';
import { decodeHtml, importShiki, versionOf } from '@xdo/libraries';
import { peer } from '@xdo/plugin-data/peer';

import type { ThemeRegistrationAny } from 'shiki';

export interface HighlightOptions {
  /** A theme of shiki, or two: then the page's CSS `color-scheme` picks one. Default: `github-light`. */
  readonly theme?: string | { readonly light: string; readonly dark: string };
}

/** shiki is large, so it is an optional peer dependency, and is loaded for the first block of code. */
const loadShiki = peer('shiki', 'Highlighting', importShiki);

/** Without the blank lines around it, and the indent that it has from the page. */
function dedent(code: string): string {
  const lines = code
    .replace(/^(?:[ \t]*\r?\n)+/, '')
    .trimEnd()
    .split(/\r?\n/);
  const indent = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/[^ \t]/)) : least),
    Infinity,
  );
  return lines.map((line) => line.slice(indent)).join('\n');
}

const NAME = 'web-xdo/plugins/highlight';
/** Stands before a result for which shiki did not know the language. */
const UNKNOWN = '?';

const themes = new Map<string, Promise<ThemeRegistrationAny | string>>();

/** HTML's grammar takes <include> and its like for errors. Here they get the colours of any other tag. */
async function forgiving(name: string): Promise<ThemeRegistrationAny | string> {
  const { bundledThemes } = await loadShiki();
  if (!Object.hasOwn(bundledThemes, name)) return name;
  const { default: theme } = await bundledThemes[name as keyof typeof bundledThemes]();
  const rules = theme.tokenColors ?? [];
  const ofTags = rules.findLast(({ scope = [] }) =>
    [scope].flat().some((each) => /(?:^|,\s*)entity\.name\.tag\s*(?:,|$)/.test(each)),
  );
  const rule = { scope: 'invalid.illegal.unrecognized-tag', settings: { fontStyle: '', ...ofTags?.settings } };
  return ofTags ? { ...theme, tokenColors: [...rules, rule] } : theme;
}

const themeOf = (name: string): Promise<ThemeRegistrationAny | string> =>
  themes.get(name) ?? (themes.set(name, forgiving(name)).get(name) as Promise<ThemeRegistrationAny | string>);

async function colour(code: string, wanted: string, theme: NonNullable<HighlightOptions['theme']>): Promise<string> {
  const shiki = await loadShiki();
  const colours =
    typeof theme === 'string'
      ? { theme: await themeOf(theme) }
      : {
          themes: { light: await themeOf(theme.light), dark: await themeOf(theme.dark) },
          defaultColor: 'light-dark()',
        };
  const isKnown = Object.hasOwn(shiki.bundledLanguages, wanted) || shiki.isSpecialLang(wanted);
  return (isKnown ? '' : UNKNOWN) + (await shiki.codeToHtml(code, { lang: isKnown ? wanted : 'text', ...colours }));
}

/** `<code-block>`, on shiki. Off by default. */
export default function highlight({ theme = 'github-light' }: HighlightOptions = {}): Plugin {
  const cacheKey = JSON.stringify([theme, versionOf('shiki'), 'any tag is a tag']);

  function show(written: string, { lang, src, escaped }: Attributes, context: TagContext): MaybePromise<Markup> {
    const code = escaped === undefined ? dedent(written) : decodeHtml(written).replace(/\n$/, '');
    const asked = (lang ?? /\.(\w+)$/.exec(src ?? '')?.[1] ?? 'text').toLowerCase();
    const wanted = ['xdo', 'htmt'].includes(asked) ? 'html' : asked;
    const coloured = context.page.files.keep([NAME, cacheKey, wanted, code], () => colour(code, wanted, theme));
    return chain(coloured, (markup) => {
      if (!markup.startsWith(UNKNOWN)) return html.raw(markup);
      if (lang !== undefined)
        context.warn(`shiki knows no language "${lang}", so the code is plain.`, 'unknown-language');
      return html.raw(markup.slice(UNKNOWN.length));
    });
  }

  return definePlugin({
    name: NAME,
    apiVersion: 1,
    cacheKey,
    tags: {
      'code-block': {
        description: 'Highlighted code: its content, taken as it is, or a file.',
        attributes: {
          lang: { description: "The language. Default: the file's extension, else plain text." },
          src: { names: 'file', description: 'A file to show. The tag then has no content.' },
          escaped: { description: 'The content is written with entities, such as &lt;.' },
        },
        otherAttributes: false,
        content: ({ attributes }) => (attributes.src === undefined ? 'raw' : false),
        render({ attributes }, context) {
          const written =
            attributes.src === undefined ? (context.content?.source ?? '') : context.readFile(attributes.src);
          return chain(written, (code) => show(code, attributes, context));
        },
      },
    },
  });
}
