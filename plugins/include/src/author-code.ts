import { type Document, type DocumentHook, type Place, XdoError } from '@xdo/core';

export function messageOf(error: unknown): string {
  const { message } = (error ?? {}) as { message?: unknown };
  return typeof message === 'string' ? message : String(error);
}

/** Adds a hook that the site's author wrote. `placeOf` may know the line at which an error arose. */
export function addAuthorHook(
  document: Document,
  name: string,
  hook: DocumentHook,
  placeOf: (error: unknown) => Place | undefined,
): void {
  const fail = (error: unknown): never => {
    if (XdoError.is(error) && error.diagnostic.file !== undefined) throw error;
    const code = XdoError.is(error) ? error.diagnostic.code : 'broken-hook';
    throw new XdoError(`The hook ${name} failed: ${messageOf(error)}`, { code, cause: error, ...placeOf(error) });
  };
  document.addHook(name, (...parameters) => {
    try {
      const result = hook(...parameters);
      const isPending = typeof (result as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
      return isPending ? Promise.resolve(result).catch(fail) : result;
    } catch (error) {
      return fail(error);
    }
  });
}
