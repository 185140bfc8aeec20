import cluster from 'node:cluster';
import { once } from 'node:events';
import { XdoError } from '@xdo/core';
import { type Core, toXdoError } from '@xdo/core/internal';
import { handlerFor, listen, urlFor } from '@xdo/server';
import { openSite, recipeFor } from '../open-site.ts';
import { terminal } from '../terminal.ts';
import { type ServerFlags, stopSignal, throttledLog } from './serving.ts';

interface ServeFlags extends ServerFlags {
  readonly workers: number;
}

const RESTART_DELAY = 500;

async function serveHere(core: Core, flags: ServeFlags, onListening: (port: number) => void): Promise<number> {
  const report = throttledLog();
  // A hook can throw from a timer, or drop a promise that rejects, long after its page was sent.
  process
    .removeAllListeners('uncaughtException')
    .on('uncaughtException', (error) => report(toXdoError(error).diagnostic));
  const stopped = stopSignal();
  const server = await listen(handlerFor(Promise.resolve(core), core.settings.root, { onDiagnostic: report }), flags);
  onListening(server.port);
  await stopped;
  await server.close();
  return 0;
}

/** One worker starts first, so that a port in use is reported once. */
async function supervise(count: number, onListening: (port: number) => void): Promise<number> {
  const stopped = stopSignal();
  const first = cluster.fork();
  const port = await new Promise<number | undefined>((resolve) => {
    first
      .once('listening', (address: { port: number }) => resolve(address.port))
      .once('exit', () => resolve(undefined));
  });
  if (port === undefined) return 1;
  let isStopping = false;
  cluster.on('exit', () => {
    if (isStopping) return;
    terminal.report(new XdoError('A worker ended, and is being replaced.', { code: 'internal' }).diagnostic);
    setTimeout(() => isStopping || cluster.fork(), RESTART_DELAY);
  });
  await Promise.race([
    stopped,
    Promise.all(Array.from({ length: count - 1 }, () => once(cluster.fork(), 'listening'))),
  ]);
  onListening(port);

  await stopped;
  isStopping = true;
  const workers = Object.values(cluster.workers ?? {}).flatMap((worker) =>
    worker && !worker.isDead() ? [worker] : [],
  );
  for (const worker of workers) worker.process.kill('SIGTERM');
  await Promise.all(workers.map((worker) => once(worker, 'exit')));
  return 0;
}

export async function serve(source: string | undefined, flags: ServeFlags): Promise<number> {
  const { core } = await openSite(recipeFor(source, flags));
  core.requireSource();
  const announce = (port: number): void =>
    void process.stdout.write(`${urlFor({ host: flags.host, port }, core.settings.root)}\n`);
  if (flags.workers === 1) return serveHere(core, flags, announce);
  if (cluster.isPrimary) return supervise(flags.workers, announce);
  // A signal to the whole group and then the supervisor's own make two, which must not cut requests short.
  process.on('SIGTERM', () => {});
  return serveHere(core, flags, () => {});
}
