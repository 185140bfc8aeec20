import { Value } from '@xdo/sourcer';
import { type Call, type Expression, Fault, type Operator, type Term } from './syntax.ts';
import { Tokens } from './tokens.ts';

const COMPARISONS: readonly Operator[] = ['==', '!=', '<', '<=', '>', '>=', 'in'];
const CONSTANTS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
/** Well within the stack, whatever `limits.depth` is. */
const DEEPEST = 200;
const LONGEST_MARK = 1000;

const literal = (value: string | number | boolean | null | Value): Term => ({ type: 'literal', value });

/** One method for each level of the grammar, loosest first. */
class Parser {
  readonly #tokens: Tokens;
  readonly #calls: Call[] = [];
  #depth = 0;
  #deepest = 0;

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
  }

  whole(): Expression {
    const root = this.#choice();
    if (this.#tokens.kind !== 'end') throw this.#missing('An operator');
    return { root, calls: this.#calls, depth: this.#deepest, size: this.#tokens.count };
  }

  #nested(parse: () => Term = () => this.#choice()): Term {
    if (++this.#depth > DEEPEST)
      throw new Fault(`The expression is nested more than ${DEEPEST} deep.`, this.#tokens.start);
    this.#deepest = Math.max(this.#deepest, this.#depth);
    const term = parse();
    this.#depth--;
    return term;
  }

  #choice(): Term {
    const test = this.#operations(['or'], () => this.#operations(['and'], () => this.#negation()));
    if (!this.#tokens.take('?')) return test;
    const yes = this.#nested();
    this.#expect(':');
    return { type: 'choice', test, yes, no: this.#nested() };
  }

  #operations(operators: readonly Operator[], operand: () => Term): Term {
    const tokens = this.#tokens;
    let left = operand();
    while (tokens.kind === 'sign' && operators.includes(tokens.value as Operator)) {
      const { start: at, value } = tokens;
      tokens.next();
      left = { type: 'operation', at, operator: value as Operator, left, right: operand() };
    }
    return left;
  }

  #negation(): Term {
    if (!this.#tokens.take('not')) return this.#comparison();
    return { type: 'not', operand: this.#nested(() => this.#negation()) };
  }

  #comparison(): Term {
    const tokens = this.#tokens;
    const sum = (): Term =>
      this.#operations(['+', '-'], () => this.#operations(['*', '/', '%'], () => this.#filtered()));
    const left = sum();
    const at = tokens.start;
    const isNegated = tokens.take('not');
    if (isNegated && !tokens.is('in')) throw this.#missing('"in"');
    const operator = COMPARISONS.find((sign) => tokens.take(sign));
    if (!operator) return left;
    const operation: Term = { type: 'operation', at, operator, left, right: sum() };
    if (COMPARISONS.some((sign) => tokens.is(sign))) throw new Fault('Join two comparisons with "and".', tokens.start);
    return isNegated ? { type: 'not', operand: operation } : operation;
  }

  #filtered(): Term {
    const tokens = this.#tokens;
    const from = tokens.start;
    let term = this.#signed();
    while (tokens.take('|')) {
      if (tokens.kind !== 'name') throw this.#missing('The name of a filter');
      const at = tokens.start;
      // In `list | first.title`, the name ends at the dot.
      const [name = ''] = tokens.value.split('.');
      tokens.end = at + name.length;
      tokens.next();
      term = this.#members(this.#call(name, at, [term, ...(tokens.take('(') ? this.#items(')') : [])]), from);
    }
    return term;
  }

  #signed(): Term {
    const at = this.#tokens.start;
    if (!this.#tokens.take('-')) return this.#members(this.#primary(), at);
    return { type: 'operation', at, operator: '-', left: literal(0), right: this.#nested(() => this.#signed()) };
  }

  #members(first: Term, from: number): Term {
    const tokens = this.#tokens;
    for (let object = first; ; ) {
      if (tokens.take('[')) {
        object = { type: 'member', at: tokens.start, object, key: this.#nested(), written: undefined };
        this.#expect(']');
      } else if (tokens.take('.')) {
        if (tokens.kind !== 'name' && tokens.kind !== 'number' && !/^[a-z]/.test(tokens.source[tokens.start] ?? ''))
          throw this.#missing('A key');
        const written = tokens.source.slice(from, tokens.end);
        object = { type: 'member', at: tokens.start, object, key: literal(tokens.value), written };
        tokens.next();
      } else return object;
    }
  }

  #primary(): Term {
    const tokens = this.#tokens;
    const { kind, value, start: at } = tokens;
    if (tokens.take('[')) return { type: 'list', items: this.#items(']') };
    if (tokens.take('(')) {
      const inner = this.#nested();
      this.#expect(')');
      return inner;
    }
    if (kind === 'end' || (kind === 'sign' && !CONSTANTS.has(value))) throw this.#missing('A value');
    tokens.next();
    // What the author writes between quotes is markup, as an attribute is.
    if (kind === 'text') return literal(Value.markup(value));
    if (kind !== 'name') return literal(kind === 'number' ? Number(value) : (CONSTANTS.get(value) ?? null));
    return tokens.take('(') ? this.#call(value, at, this.#items(')')) : { type: 'name', at, name: value };
  }

  #call(name: string, at: number, [input, ...args]: readonly Term[]): Call {
    const call: Call = { type: 'call', at, name, input, args };
    this.#calls.push(call);
    return call;
  }

  #items(closer: string): Term[] {
    const items: Term[] = [];
    while (!this.#tokens.take(closer)) {
      items.push(this.#nested());
      if (!this.#tokens.is(closer) && !this.#tokens.take(',')) throw this.#missing(`"," or "${closer}"`);
    }
    return items;
  }

  #expect(sign: string): void {
    if (!this.#tokens.take(sign)) throw this.#missing(`"${sign}"`);
  }

  #missing(what: string): Fault {
    const { kind, source, start, end } = this.#tokens;
    const where =
      kind === 'end' ? 'at the end of the expression' : `before ${source.slice(start, Math.min(end, start + 40))}`;
    return new Fault(`${what} is missing ${where}.`, start);
  }
}

/** Throws a `Fault` unless the whole text is an expression. */
export function parse(text: string): Expression {
  return new Parser(new Tokens(text, 0, undefined)).whole();
}

/**
 * The expression of the mark that opens at `start`, and where the mark ends, if it is one: on one line, of at most 1,000
 * characters, and well formed. The expression's offsets count from `start`.
 */
export function parseMark(
  text: string,
  start: number,
): { readonly expression: Expression; readonly end: number } | undefined {
  const closer = `${text[start + 1]}]`;
  const ahead = text.slice(start, start + LONGEST_MARK);
  if (!ahead.includes(closer, 2)) return undefined;
  try {
    const tokens = new Tokens(ahead, 2, closer);
    const expression = new Parser(tokens).whole();
    const isWhole = tokens.start < ahead.length && !/[\r\n]/.test(ahead.slice(0, tokens.start));
    return isWhole ? { expression, end: start + tokens.start + 2 } : undefined;
  } catch (fault) {
    if (fault instanceof Fault) return undefined;
    throw fault;
  }
}
