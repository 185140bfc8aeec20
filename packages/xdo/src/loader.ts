// What the loaders of the site's code know: jiti, and Node itself.
import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { contains } from '@xdo/core/base';
import { importJiti } from '@xdo/libraries';
import type { Jiti, JitiOptions } from 'jiti';

/** jiti for the code at `file`, with the `paths` of the nearest `tsconfig.json`. */
export async function jitiFor(file: string, options: JitiOptions = {}): Promise<Jiti> {
  const { createJiti } = await importJiti();
  try {
    return createJiti(file, { ...options, tsconfigPaths: true });
  } catch {
    return createJiti(file, options); // a tsconfig.json that cannot be read matters only to code that uses its paths
  }
}

/** The file that an import in a folder leads to, if any. */
export async function resolveAsLoader(specifier: string, from: string): Promise<string | undefined> {
  // Where jiti cannot load, as in an application's bundle, it has imported nothing either.
  const jiti = await jitiFor(join(from, 'index.js')).catch(() => undefined);
  const url = jiti?.esmResolve(specifier, { try: true });
  return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
}

/** Every file that this thread has loaded as code or JSON, xdo's own aside. Only the inspector lists ES modules. */
export function loadedFiles(): string[] {
  const names = Object.keys(createRequire(process.execPath).cache);
  if (process.features.inspector) {
    const session = new (process.getBuiltinModule('node:inspector').Session)();
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => names.push(params.url));
    session.post('Debugger.enable');
    session.disconnect();
  }
  // In an application's bundle, xdo has no folder of its own.
  const own = import.meta.url ? fileURLToPath(new URL('..', import.meta.url)) : undefined;
  const isOwn = (file: string): boolean =>
    own !== undefined && ['dist', 'packages/cli/bin'].some((folder) => contains(join(own, folder), file));
  const files = names.map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name));
  return [...new Set(files)].filter((file) => isAbsolute(file) && !isOwn(file)).sort();
}
