import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT, scratch } from '../support/scratch.js';
import { RUNS, Samples, xdoCommand } from './measure.js';

/** Every JPEG file of Debian's package mate-backgrounds. */
const PHOTOS = '/usr/share/backgrounds/mate';
const WIDTHS = [480, 960, 1440];

const FOR_ELEVENTY = `import Image from '@11ty/eleventy-img';
import { readdirSync } from 'node:fs';
const options = { widths: ${JSON.stringify(WIDTHS)}, formats: ['webp'], outputDir: 'dist/assets', sharpWebpOptions: { quality: 80 } };
await Promise.all(readdirSync('_photos').map((name) => Image('_photos/' + name, options)));`;

/** Real photos, against eleventy-img by itself. Both use the same sharp. */
export function images() {
  if (!existsSync(PHOTOS)) throw new Error('This suite needs the package mate-backgrounds.');
  const paths = readdirSync(PHOTOS, { recursive: true }).filter((path) => path.endsWith('.jpg'));
  const peer = scratch({
    'package.json': JSON.stringify({ overrides: { sharp: `file:${join(ROOT, 'node_modules/sharp')}` } }),
    'run.mjs': FOR_ELEVENTY,
  });
  execFileSync('npm', ['install', '--silent', '--ignore-scripts', '@11ty/eleventy-img@6'], { cwd: peer });
  const site = {
    '.xdorc.json': JSON.stringify({ plugins: [['web-xdo/plugins/images', { widths: WIDTHS, quality: 80 }]] }),
    '_layout.xdo': '<wrapper-content>',
    'index.xdo': `<wrapper src="_layout.xdo">${paths
      .map((path) => `<img src="_photos/${basename(path)}" alt="">`)
      .join('')}`,
  };
  const samples = new Samples();
  const cold = (label, cwd, command) => {
    for (const path of paths) cpSync(join(PHOTOS, path), join(cwd, '_photos', basename(path)));
    samples.measure(label, cwd, command);
    const made = readdirSync(join(cwd, 'dist/assets'));
    return `${made.length} files, ${Math.round(made.reduce((sum, name) => sum + statSync(join(cwd, 'dist/assets', name)).size, 0) / 1024)} KB`;
  };
  for (let run = 0; run < RUNS; run++) {
    const cwd = scratch(site);
    const sizes = [
      cold('xdo', cwd, xdoCommand('build')),
      cold('eleventy-img', scratch(), [process.execPath, join(peer, 'run.mjs')]),
    ];
    if (run === 0) console.log(`  xdo: ${sizes[0]}. eleventy-img: ${sizes[1]}.`);
    samples.measure('xdo, nothing changed', cwd, xdoCommand('build'));
    appendFileSync(join(cwd, '_layout.xdo'), '\n');
    samples.measure('xdo, the layout edited', cwd, xdoCommand('build'));
  }
  samples.print('eleventy-img', true);
}
