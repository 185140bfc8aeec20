// What `serve` and `dev` share.
import type { Diagnostic } from '@xdo/core';
import { BoundedCache, faultKey } from '@xdo/core/base';
import type { Address } from '@xdo/server';
import type { SiteFlags } from '../open-site.ts';
import { terminal } from '../terminal.ts';

export interface ServerFlags extends SiteFlags, Address {}

const QUIET_MILLISECONDS = { error: 1000, warning: 60_000 };

/** Logs diagnostics, but not one fault for each of a thousand requests. */
export function throttledLog(): (diagnostic: Diagnostic) => void {
  const logged = new BoundedCache<number>(2000);
  return (diagnostic) => {
    const key = faultKey(diagnostic);
    if (Date.now() - (logged.get(key) ?? 0) < QUIET_MILLISECONDS[diagnostic.severity]) return;
    logged.set(key, Date.now());
    terminal.report(diagnostic);
  };
}

/** Settles at the first SIGTERM or SIGINT. A second one of a kind ends the process at once. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGTERM', 'SIGINT']) process.once(signal, () => resolve());
  });
}
