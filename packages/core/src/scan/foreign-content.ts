import type { Attributes } from '../api/tag.ts';

/** These end an SVG or MathML element that was left open. */
const BREAKS_OUT =
  /^(?:b|big|blockquote|body|br|center|code|dd|div|dl|dt|em|embed|h[1-6]|head|hr|i|img|li|listing|menu|meta|nobr|ol|p|pre|ruby|s|small|span|strong|strike|sub|sup|table|tt|u|ul|var)$/;
const HOLDS_HTML = { svg: /^(?:foreignobject|desc|title)$/, math: /^(?:mi|mo|mn|ms|mtext)$/ };

interface Open {
  readonly name: string;
  readonly language: keyof typeof HOLDS_HTML;
  readonly holdsHtml: boolean;
}

/** Follows the open SVG and MathML elements, in which `<style>`, `<title>` and CDATA mean something else. */
export class ForeignContent {
  readonly #open: Open[] = [];
  /** How many of each name are open, so that a stray end tag costs no search. */
  readonly #counts = new Map<string, number>();

  get isOpen(): boolean {
    return this.#open.length > 0;
  }

  /** Takes a start tag, and gives whether it is one of HTML's. */
  start(name: string, attributes: () => Attributes, selfClosing: boolean): boolean {
    if (this.#open.length > 0 && BREAKS_OUT.test(name)) this.#breakOut();
    const parent = this.#open.at(-1);
    const own = name === 'svg' || name === 'math' ? name : undefined;
    const language = parent && !parent.holdsHtml ? parent.language : own;
    if (language === undefined) return true;
    if (selfClosing) return false;
    const isAnnotation = name === 'annotation-xml' && /html/i.test(attributes().encoding ?? '');
    this.#open.push({ name, language, holdsHtml: isAnnotation || HOLDS_HTML[language].test(name) });
    this.#counts.set(name, (this.#counts.get(name) ?? 0) + 1);
    return false;
  }

  /** Takes an end tag, and gives whether it is one of HTML's. */
  end(name: string): boolean {
    if (this.#open.length === 0) return true;
    if (!this.#counts.get(name)) {
      // Most likely it ends an element around the picture, and the picture with it.
      if (BREAKS_OUT.test(name)) this.#breakOut();
      return true;
    }
    while (this.#pop() !== name);
    return false;
  }

  #breakOut(): void {
    while (this.#open.at(-1)?.holdsHtml === false) this.#pop();
  }

  #pop(): string {
    const { name } = this.#open.pop() as Open;
    this.#counts.set(name, (this.#counts.get(name) ?? 1) - 1);
    return name;
  }
}
