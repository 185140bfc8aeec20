import { startDevServer, urlFor } from '@xdo/server';
import { recipeFor } from '../open-site.ts';
import { terminal } from '../terminal.ts';
import { type ServerFlags, stopSignal, throttledLog } from './serving.ts';

export async function dev(source: string | undefined, flags: ServerFlags): Promise<number> {
  const stopped = stopSignal();
  const spec = {
    url: new URL('./dev-worker.cjs', import.meta.url),
    recipe: { ...recipeFor(source, flags), defaults: { drafts: true, development: true } },
    report: throttledLog(),
    onLoad: (folder: string) => void (terminal.source = folder),
  };
  const server = await startDevServer(spec, flags);
  process.stdout.write(`${urlFor({ host: flags.host, port: server.port }, server.root)}\n`);
  terminal.say('Open pages reload as you edit. Press Ctrl+C to stop.');
  await stopped;
  await server.close();
  return 0;
}
