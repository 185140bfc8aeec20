// Starts the command, or one of its threads, from V8's compiled code. Compiling xdo anew takes longer than a small build.
import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { RELEASE } from './version.ts';

type Entries = Readonly<Record<string, (() => unknown) | undefined>>;

/** A folder that no other user can write, since what is in it is run. */
function ownFolder(): string | undefined {
  const user = process.getuid?.();
  const folder = join(tmpdir(), `web-xdo-${user ?? 'code'}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stats = lstatSync(folder);
  return user === undefined || (stats.isDirectory() && stats.uid === user && (stats.mode & 0o077) === 0)
    ? folder
    : undefined;
}

/** The cache only saves time, so nothing that goes wrong with it is an error. */
function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function hashOf(text: string): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) >>> 0;
  return hash.toString(36);
}

function compile(source: string, filename: string, isThread: boolean): Script {
  const folder = process.env.NODE_DISABLE_COMPILE_CACHE ? undefined : quietly(ownFolder);
  if (folder === undefined) return new Script(source, { filename });
  // Compiled code has its file's name in it, and holds for one set of V8's flags, which a build changes for its threads.
  const flags = isThread ? process.getBuiltinModule('node:v8').cachedDataVersionTag() : '';
  const place = hashOf([filename, flags, ...process.execArgv, process.env.NODE_OPTIONS].join());
  const file = join(folder, `${RELEASE.digest}-${process.version}-${process.arch}-${place}`);
  const cachedData = quietly(() => readFileSync(file));
  if (cachedData) {
    const cached = new Script(source, { filename, cachedData });
    // It is of another processor, say. The next run makes it anew.
    if (cached.cachedDataRejected) quietly(() => rmSync(file));
    return cached;
  }
  const v8 = process.getBuiltinModule('node:v8');
  // V8 compiles a function when it is first called, and the cache is to have them all.
  v8.setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename });
  v8.setFlagsFromString('--lazy');
  quietly(() => {
    const temporary = `${file}.${Math.random()}`;
    writeFileSync(temporary, script.createCachedData(), { flush: true });
    renameSync(temporary, file);
  });
  return script;
}

export function start(entry: string): void {
  const filename = join(__dirname, 'xdo.cjs');
  const source = `(function (module, require, __filename) {${readFileSync(filename, 'latin1')}\n})`;
  const require = createRequire(filename);
  // So that a config or a plugin that imports `web-xdo` gets this same copy.
  const module = Object.assign(new Module(filename), { filename, loaded: true });
  require.cache[filename] = module;
  (compile(source, filename, entry !== 'cli').runInThisContext() as (...parameters: unknown[]) => void)(
    module,
    require,
    filename,
  );
  (module.exports as Entries)[entry]?.();
}
