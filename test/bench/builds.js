import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../support/scratch.js';
import { newSite, PAGES, RUNS, Samples, verify, xdoCommand } from './measure.js';

const BUILD = xdoCommand('build');
let eleventy;

function eleventyCommand() {
  if (!eleventy) {
    const cwd = scratch({ 'package.json': '{}' });
    execFileSync('npm', ['install', '--silent', '@11ty/eleventy@3'], { cwd });
    eleventy = [process.execPath, join(cwd, 'node_modules/@11ty/eleventy/cmd.cjs')];
    console.log(
      `  ${execFileSync('hugo', ['version']).toString().split(' ').slice(0, 2).join(' ')}, Eleventy ${execFileSync(eleventy[0], [eleventy[1], '--version']).toString().trim()}`,
    );
  }
  return [...eleventy, '--quiet'];
}

function againstPeers(markdown) {
  const samples = new Samples();
  const cold = (label, tool, command) => {
    const cwd = newSite(tool, { markdown });
    samples.measure(label, cwd, command);
    verify(cwd);
    return cwd;
  };
  for (let run = 0; run < RUNS; run++) {
    const cwd = cold('xdo', 'xdo', BUILD);
    samples.measure('xdo, nothing changed', cwd, BUILD);
    appendFileSync(join(cwd, `site/s0/t0/p1.${markdown ? 'md' : 'xdo'}`), '\nedited');
    samples.measure('xdo, one page changed', cwd, BUILD);
    cold('xdo, one thread', 'xdo', [...BUILD, '--jobs', '1']);
    cold('Hugo', 'hugo', ['hugo', '--quiet']);
    cold('Eleventy', 'eleventy', eleventyCommand());
  }
  samples.print('Hugo', true);
}

export const html = () => againstPeers(false);
export const markdown = () => againstPeers(true);

/** What a feature costs, against the same site without it. */
export function features() {
  const config = (count) => ({
    '_pack.mjs': `export default { name: 'unused', tags: Object.fromEntries(Array.from({ length: ${count} }, (_, n) => ['tag-' + n, { render: () => '' }])) };`,
    '.xdorc.json': '{ "source": "site", "plugins": ["./_pack.mjs"] }',
  });
  let day = 0;
  const dated = (path, text) =>
    path.includes('_') || !path.endsWith('.xdo')
      ? text
      : `<property name="date" value="${new Date(++day * 864e5).toISOString().slice(0, 10)}">${text}`;
  const list = (folder) => ({
    'site/_parts/footer.xdo': `<each pages="${folder}" sort="-date" limit="5"><a href="[!item.url!]">[!item.title!]</a></each>`,
  });
  const comparisons = [
    { pages: ['xdo'], documents: ['documents'] },
    { 'a pack with no tags': ['xdo', { files: config(0) }], '200 unused tags': ['xdo', { files: config(200) }] },
    {
      'no list': ['xdo', { change: dated }],
      'the newest 5 of 500': ['xdo', { change: dated, files: list('/s0/') }],
      'the newest 5 of 10,000': ['xdo', { change: dated, files: list('/') }],
    },
  ];
  for (const comparison of comparisons) {
    const samples = new Samples();
    for (let run = 0; run < RUNS; run++) {
      for (const [label, [tool, options]] of Object.entries(comparison)) {
        const cwd = newSite(tool, options);
        samples.measure(label, cwd, BUILD);
        if (!options?.change) verify(cwd);
      }
    }
    samples.print(Object.keys(comparison)[0]);
  }
}

export function scale() {
  const samples = new Samples();
  for (let run = 0; run < Math.min(RUNS, 3); run++) {
    for (const pages of [PAGES, PAGES * 10]) {
      const cwd = newSite('xdo', { pages });
      samples.measure(`${pages} pages`, cwd, ['sh', '-c', 'ulimit -n 256; exec "$@"', 'sh', ...BUILD]);
      verify(cwd, pages);
    }
  }
  samples.print(`${PAGES} pages`);
}

export function startup() {
  const cwd = newSite('xdo', { pages: 100 });
  // Node reads extra certificates before it runs anything, which would flatter the ratio.
  const { NODE_EXTRA_CA_CERTS: certificates, ...plain } = process.env;
  for (const env of certificates ? [plain, process.env] : [plain]) {
    const samples = new Samples();
    for (let run = 0; run < RUNS * 5; run++) {
      samples.measure('node -e 0', cwd, [process.execPath, '-e', '0'], { env });
      samples.measure('xdo render', cwd, xdoCommand('render', 'site/s0/t0/p1.xdo'), { env });
    }
    if (env !== plain) console.log('  With NODE_EXTRA_CA_CERTS, as it is set here:');
    samples.print('node -e 0');
  }
}
