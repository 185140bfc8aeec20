/** A value that is there at once, unless something asynchronous had a part in it. */
export type MaybePromise<T> = T | Promise<T>;

export function isPromise<T>(result: MaybePromise<T>): result is Promise<T> {
  return typeof result === 'object' && result !== null && typeof (result as { then?: unknown }).then === 'function';
}

/**
 * Like `then`, but it stays synchronous when `result` is no promise.
 *
 * @example
 * render: (tag, context) => chain(context.renderContent(), (content) => html`<b>${content}</b>`)
 */
export function chain<T, U>(result: MaybePromise<T>, next: (value: T) => MaybePromise<U>): MaybePromise<U> {
  return isPromise(result) ? result.then(next) : next(result);
}

/** Maps the items one after another, and stays synchronous until a result is a promise. */
export function chainEach<T, U>(
  items: readonly T[],
  map: (item: T, index: number) => MaybePromise<U>,
): MaybePromise<U[]> {
  const results: U[] = [];
  for (let index = 0; index < items.length; index++) {
    const result = map(items[index] as T, index);
    if (isPromise(result)) return finishEach(items, map, results, result);
    results.push(result);
  }
  return results;
}

async function finishEach<T, U>(
  items: readonly T[],
  map: (item: T, index: number) => MaybePromise<U>,
  results: U[],
  pending: Promise<U>,
): Promise<U[]> {
  results.push(await pending);
  while (results.length < items.length) results.push(await map(items[results.length] as T, results.length));
  return results;
}

/** `try` and `catch` for work that may or may not be asynchronous. */
export function attempt<T>(work: () => MaybePromise<T>, recover: (error: unknown) => MaybePromise<T>): MaybePromise<T> {
  try {
    const result = work();
    return isPromise(result) ? result.then(undefined, recover) : result;
  } catch (error) {
    return recover(error);
  }
}
