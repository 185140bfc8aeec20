import { isPromise, type MaybePromise } from '../base/chain.ts';
import { blame } from '../base/error.ts';
import { neverSettles } from '../base/messages.ts';

interface Wait {
  /** The render or other work that waits. */
  readonly owner: object;
  /** In the order in which the calls began. An owner's latest is its innermost, and the one to blame. */
  readonly turn: number;
  readonly since: number;
  readonly seconds: number;
  readonly giveUp: (seconds: number | undefined) => void;
}

const waits = new Set<Wait>();
/** When a wait of each owner last ended. An outer wait is not overdue while inner ones keep settling. */
const progress = new WeakMap<object, number>();
let turns = 0;
let timer: NodeJS.Timeout | undefined;

const inOrder = (): Wait[] => [...waits].sort((a, b) => a.turn - b.turn);

/** Nothing is left that could settle a promise. Without this the process would end in silence. */
function onIdle(): void {
  const innermost = inOrder().at(-1);
  if (!innermost) return;
  innermost.giveUp(undefined);
  setImmediate(() => {}); // so that this runs again if another wait is stuck too
}

function onTick(): void {
  const innermost = new Map<object, Wait>();
  for (const wait of inOrder()) innermost.set(wait.owner, wait);
  for (const { owner, since, seconds, giveUp } of innermost.values())
    if (Date.now() - Math.max(since, progress.get(owner) ?? 0) > seconds * 1000) giveUp(seconds);
  if (waits.size > 0) return;
  clearInterval(timer);
  timer = undefined;
  process.off('beforeExit', onIdle);
}

/** Turns a plugin's promise that rejects, or never settles, into an error that names the plugin. */
export class Watchdog {
  readonly #seconds: number;

  constructor(seconds: number) {
    this.#seconds = seconds;
  }

  /** Taken before a call that may make others, since those give their promises first. */
  static nextTurn(): number {
    return ++turns;
  }

  watch<T>(promise: Promise<T>, owner: object, what: string, plugin: string | undefined, turn = ++turns): Promise<T> {
    if (!timer) {
      timer = setInterval(onTick, 100).unref();
      process.on('beforeExit', onIdle);
    }
    return new Promise((resolve, reject) => {
      const giveUp = (seconds: number | undefined): void => {
        end();
        reject(neverSettles(what, plugin, seconds));
      };
      const wait: Wait = { owner, turn, since: Date.now(), seconds: this.#seconds, giveUp };
      waits.add(wait);
      const end = (): void => {
        waits.delete(wait);
        progress.set(owner, Date.now());
      };
      promise.then(
        (value) => {
          end();
          resolve(value);
        },
        (error: unknown) => {
          end();
          reject(blame(error, plugin, what));
        },
      );
    });
  }

  guard<T>(result: MaybePromise<T>, owner: object, what: string, plugin: string | undefined): MaybePromise<T> {
    return isPromise(result) ? this.watch(result, owner, what, plugin) : result;
  }
}
