import { Worker } from 'node:worker_threads';
import { XdoError } from '@xdo/core';
import { faultKey, messageOf } from '@xdo/core/base';
import { progressOptions, reportBuild } from '../build-report.ts';
import type { Recipe } from '../load-project.ts';
import { terminal } from '../terminal.ts';
import type { WatchInput, WatchMessage } from '../watch-worker.ts';
import { stopSignal } from './serving.ts';

/**
 * `xdo build --watch`. Each build has a new thread, since ending one is the only way to forget an ES module. So it is
 * the very build that the command makes without this flag.
 */
export async function watch(
  recipe: Recipe,
  first: WatchInput['options'],
  verbose: boolean | undefined,
): Promise<number> {
  const stopped = stopSignal().then(() => 0);
  const { onRebuild, onWait } = progressOptions(verbose);
  let lastFaults: string | undefined;

  function tell(message: WatchMessage, since: number): void {
    if (message.type === 'opened') terminal.source = message.source;
    if (message.type === 'rebuild') onRebuild?.(message.file, message.reason);
    if (message.type === 'wait') onWait?.();
    if (message.type === 'fault') {
      terminal.report(message.diagnostic);
      lastFaults = faultKey(message.diagnostic);
    }
    if (message.type !== 'built') return;
    const { rendered, copied, removed, diagnostics } = message.report;
    const faults = diagnostics.map(faultKey).join();
    // An editor's own files come and go, and change nothing.
    if (rendered + copied + removed > 0 || faults !== lastFaults)
      reportBuild({ ...message.report, seconds: (performance.now() - since) / 1000 });
    lastFaults = faults;
  }

  terminal.say('Building again whenever you edit. Press Ctrl+C to stop.');
  for (let options = first; ; options = { ...options, force: false }) {
    const since = performance.now();
    const workerData: WatchInput = { recipe, options };
    const worker = new Worker(new URL('./watch-worker.cjs', import.meta.url), { workerData });
    const changed = new Promise<undefined>((resolve, reject) => {
      const end = (cause: string): void =>
        reject(new XdoError(`The site's code stopped: ${cause}`, { code: 'internal' }));
      worker.on('message', (message: WatchMessage) =>
        message.type === 'changed' ? resolve(undefined) : tell(message, since),
      );
      worker.on('error', (error) => end(messageOf(error))).on('exit', () => end('it called process.exit()'));
    });
    const code = await Promise.race([stopped, changed]);
    await worker.terminate();
    if (code !== undefined) return code;
  }
}
