import { isPromise, type MaybePromise } from './chain.ts';

/** So that a server answers other requests while it goes through every page. */
const MILLISECONDS_AT_A_TIME = 10;

/** Like `chainEach`, but it lets other work run in between. */
export async function inTurns<T, U>(items: readonly T[], map: (item: T) => MaybePromise<U>): Promise<U[]> {
  const results: U[] = [];
  let since = performance.now();
  for (const item of items) {
    const result = map(item);
    results.push(isPromise(result) ? await result : result);
    if (performance.now() - since < MILLISECONDS_AT_A_TIME) continue;
    await new Promise(setImmediate);
    since = performance.now();
  }
  return results;
}
