// `npm start` builds the manual; `npm start -- DIR` builds the site in DIR, by its own config if it has one.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './ready.js';

const parameters = process.argv.slice(2);
const named = parameters[0]?.startsWith('-') ? undefined : parameters.shift();
const folder = named === undefined ? ROOT : resolve(process.env.INIT_CWD ?? '.', named);
if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
  console.error(`There is no folder ${folder}.`);
  process.exit(2);
}

const command = join(ROOT, 'packages/cli/bin/xdo.js');
process.exitCode =
  spawnSync(process.execPath, [command, 'build', ...parameters], { cwd: folder, stdio: 'inherit' }).status ?? 1;
if (process.exitCode === 0 && folder === ROOT && parameters.length === 0)
  console.log(
    `Open the manual: ${pathToFileURL(join(ROOT, '_site/index.html')).href}\nIts search needs a server. For that, run: node packages/cli/bin/xdo.js serve`,
  );
