import { type Diagnostic, formatPlace, type Location } from './diagnostic.ts';

/**
 * A fault in a site. One that a plugin throws without a `file` is placed at the tag or command that was running.
 *
 * @example
 * throw new XdoError('A price must be a number.', { code: 'bad-price', file: '/_data/shop.csv', line: 7 });
 */
export class XdoError extends Error {
  override readonly name = 'XdoError';
  readonly diagnostic: Diagnostic;
  /** Everything that the failed page reported: its warnings, and then this error. */
  diagnostics: readonly Diagnostic[];

  constructor(message: string, details: Partial<Omit<Diagnostic, 'severity' | 'message'>> = {}) {
    const place = formatPlace(details);
    super(place ? `${place}: ${message}` : message, details.cause === undefined ? {} : { cause: details.cause });
    this.diagnostic = { code: 'plugin-failed', chain: [], ...details, severity: 'error', message };
    this.diagnostics = [this.diagnostic];
  }

  /** Use this in place of `instanceof`. */
  static is(candidate: unknown): candidate is XdoError {
    const error = candidate as Partial<XdoError> | null | undefined;
    return error?.name === 'XdoError' && error.diagnostic !== undefined;
  }
}

export function messageOf(error: unknown): string {
  const message = (error as { message?: unknown } | null | undefined)?.message;
  if (typeof message === 'string') return message;
  return typeof error === 'object' && error !== null ? Object.prototype.toString.call(error) : String(error);
}

/** The code of a system error, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

/** Whatever `what`, a part of a plugin, threw, as an error that names the plugin. xdo's own errors pass. */
export function blame(error: unknown, plugin: string | undefined, what: string): XdoError {
  if (!XdoError.is(error)) return new XdoError(`${what} failed: ${messageOf(error)}`, { plugin, cause: error });
  const { diagnostic } = error;
  if (diagnostic.code !== 'plugin-failed' || diagnostic.plugin !== undefined || plugin === undefined) return error;
  return new XdoError(diagnostic.message, { ...diagnostic, plugin });
}

export function toXdoError(error: unknown): XdoError {
  return XdoError.is(error) ? error : new XdoError(messageOf(error), { code: 'internal', cause: error });
}

const located = new WeakSet<Diagnostic>();

/**
 * Gives an error the place where it surfaced. One that has a file of its own, such as a broken data file, gets the
 * place as its chain. Only the innermost caller has an effect.
 */
export function locate(thrown: unknown, where: () => Location): XdoError {
  const error = toXdoError(thrown);
  if (located.has(error.diagnostic)) return error;
  const { diagnostic } = error;
  const { file, line, column, excerpt, chain } = where();
  const own = diagnostic.file?.replace(/^\//, '');
  const via = file === undefined || own === file ? chain : [{ file, line, column }, ...chain];
  const location = own === undefined ? { file, line, column, excerpt, chain } : { file: own, chain: via };
  const placed = new XdoError(diagnostic.message, { ...diagnostic, ...location } as Diagnostic);
  located.add(placed.diagnostic);
  return placed;
}

/** The same error, but open to `locate` again: it arose in another page, which a tag of this one asked for. */
export function reopen(error: XdoError): XdoError {
  return new XdoError(error.diagnostic.message, { ...error.diagnostic });
}

const LENIENT = new Set(['missing-file', 'cycle', 'broken-hook', 'broken-module']);

/** Whether `strict: false` makes a warning of the error. */
export function isLenient(error: XdoError): boolean {
  return LENIENT.has(error.diagnostic.code);
}

/** For another thread or the cache. What a plugin threw can be anything, and its stack is what a reader wants of it. */
export function portable<T extends Diagnostic>(diagnostic: T): T {
  const { cause } = diagnostic;
  if (cause === undefined) return diagnostic;
  const stack = (cause as { stack?: unknown } | null)?.stack;
  return { ...diagnostic, cause: { message: messageOf(cause), stack: typeof stack === 'string' ? stack : undefined } };
}

/** One of xdo's own errors that a plugin met, with that plugin's name, unless it is about a line of a file. */
export function withPlugin(error: unknown, plugin: string | undefined): unknown {
  if (!XdoError.is(error) || error.diagnostic.plugin !== undefined || error.diagnostic.line !== undefined) return error;
  return new XdoError(error.diagnostic.message, { ...error.diagnostic, plugin });
}
