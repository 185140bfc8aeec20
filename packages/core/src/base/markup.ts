import { Value, type ValuePart } from '@xdo/sourcer';
import { isPromise } from './chain.ts';
import { escapeMarkup, escapeText } from './escape.ts';
import { fence } from './fence.ts';

/** Finished markup. `html` leaves it as it is, and it works in a plain template literal. */
export interface Markup {
  /** Tells markup from text, in any copy of this package. */
  readonly xdoMarkup: string;
  toString(): string;
}

/** What `html` takes. Lists are joined; `null`, `undefined` and `false` give nothing. */
export type HtmlInput = string | number | bigint | boolean | null | undefined | Markup | Value | readonly HtmlInput[];

class FinishedMarkup implements Markup {
  readonly xdoMarkup: string;
  /** It has no request text but what a render has printed, and given its place. */
  readonly isPlaced: boolean;

  constructor(text: string, isPlaced: boolean) {
    this.xdoMarkup = text;
    this.isPlaced = isPlaced;
  }

  toString(): string {
    return this.xdoMarkup;
  }
}

/** For what the core has rendered, or has copied from a file. */
export function toMarkup(text: string): Markup {
  return new FinishedMarkup(text, true);
}

export const isPlaced = (markup: unknown): boolean => markup instanceof FinishedMarkup && markup.isPlaced;

export function isMarkup(candidate: unknown): candidate is Markup {
  return typeof (candidate as Partial<Markup> | null | undefined)?.xdoMarkup === 'string';
}

function escapePart({ kind, text }: ValuePart): string {
  if (kind === 'request') return fence(escapeText(text));
  return kind === 'text' ? escapeText(text) : escapeMarkup(text);
}

export function escapeInput(input: HtmlInput): string {
  if (typeof input === 'string') return escapeText(input);
  if (input === undefined || input === null || input === false) return '';
  if (isMarkup(input)) return input.xdoMarkup;
  if (Value.is(input)) return input.parts.map(escapePart).join('');
  if (isPromise(input)) {
    input.then(undefined, () => {}); // its own failure must not end the process
    throw new TypeError('html`` was given a promise. Await it first.');
  }
  if (!Array.isArray(input)) return escapeText(String(input as number));
  let joined = '';
  for (const item of input as readonly HtmlInput[]) joined += escapeInput(item);
  return joined;
}

/**
 * Makes markup, and escapes everything put into it except rendered content and other `html` results.
 *
 * @example
 * html`<aside class="${tag.attributes.kind}">${await context.renderContent()}</aside>`
 */
export function html(strings: TemplateStringsArray, ...inputs: readonly HtmlInput[]): Markup {
  let text = strings[0] ?? '';
  for (let index = 0; index < inputs.length; index++) text += escapeInput(inputs[index]) + (strings[index + 1] ?? '');
  return new FinishedMarkup(text, false);
}

/** Vouches for a string, such as a library's output, so that `html` leaves it as it is. */
html.raw = (markup: string): Markup => new FinishedMarkup(markup, false);
