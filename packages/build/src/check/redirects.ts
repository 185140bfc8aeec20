import { decodePercent } from '@xdo/core/internal';

interface Rule {
  readonly from: RegExp;
  readonly to: string;
  readonly isError: boolean;
}

function patternOf(from: string): RegExp {
  const names = new Set<string>();
  const group = (name: string, pattern: string): string =>
    names.size === names.add(name).size ? pattern : `(?<${name}>${pattern})`;
  const source = decodePercent(from)
    .replace(/\/$/, '')
    .replace(/(\/?)\*|(?<=\/):([a-z]\w*)|[^\w/]/gi, (found, slash?: string, name?: string) => {
      if (slash !== undefined) return `(?:${slash}${group('splat', '.*')})?`;
      return name === undefined ? found.replace(/[$()+.?[\\\]^{|}]/, '\\$&') : group(name, '[^/]+');
    });
  return new RegExp(`^${source}/?$`);
}

/** A `_redirects` file, as Netlify and Cloudflare Pages read it: lines of `FROM TO STATUS`, with `*` and `:name`. */
export class Redirects {
  readonly #rules: Rule[] = [];

  constructor(text: string) {
    for (const line of text.split(/[\r\n]+/)) {
      const [from = '', ...rest] = line.trim().split(/\s+/);
      // Conditions on the query may stand between the two.
      const [to, status = ''] = rest.filter((word) => !/^[\w-]+=/.test(word));
      if (from.startsWith('/') && to) this.#rules.push({ from: patternOf(from), to, isError: /^[45]/.test(status) });
    }
  }

  /** Where the first rule for a decoded URL path leads, unless that is to an error page. */
  follow(path: string): string | undefined {
    const rule = this.#rules.find(({ from }) => from.test(path));
    if (!rule || rule.isError) return undefined;
    const parts = rule.from.exec(path)?.groups ?? {};
    return rule.to.replace(/:([a-z]\w*)/gi, (mark, name: string) => (name in parts ? (parts[name] ?? '') : mark));
  }
}
