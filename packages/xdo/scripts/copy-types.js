import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';

/** The source file behind each name by which a workspace is imported. */
const workspaceEntries = () =>
  new Map(
    ['packages', 'plugins']
      .flatMap((group) => readdirSync(group).map((name) => `${group}/${name}`))
      .flatMap((folder) => {
        const { name, exports } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
        const paths = typeof exports === 'string' ? { '.': exports } : exports;
        return Object.entries(paths).map(([path, file]) => [posix.join(name, path), posix.join(folder, file)]);
      }),
  );

/** Copies the declarations that a source's own lead to. The workspaces are not published, so their names become paths. */
export function copyTypes(source, entries = workspaceEntries()) {
  const target = join('dist/types', source.replace(/\.ts$/, '.d.ts'));
  if (existsSync(target)) return;
  const imported = [];
  const text = readFileSync(join('node_modules/.cache/types', source.replace(/\.ts$/, '.d.ts')), 'utf8')
    // Private members would make a class differ from itself in a second copy of the package.
    .replace(/^\s*#private;\n/gm, '')
    .replace(/(?<=from |import\()["'](@xdo\/[^"']+|\.[^"']+)["']/g, (_, specifier) => {
      const file = entries.get(specifier) ?? posix.join(posix.dirname(source), specifier);
      imported.push(file);
      return `'./${posix.relative(posix.dirname(source), file).replace(/\.ts$/, '.js')}'`;
    });
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, text);
  for (const file of imported) copyTypes(file, entries);
}
