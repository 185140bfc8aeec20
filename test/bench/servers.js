// Load goes to loopback only, and every run of it ends by itself.
import { readFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { request } from '../support/request.js';
import { run, start, startServer, until, write } from '../support/scratch.js';
import { median, newSite, PAGES, RUNS, times } from './measure.js';

const PAGE = '/s0/t0/p1.html';
const BARE = `const body = require('node:fs').readFileSync('_body');
const server = require('node:http').createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', 'content-length': body.length }).end(body));
server.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port));`;

async function rate(url) {
  const report = await run('.', 'wrk', '-t1', '-c32', '-d3s', url);
  if (report.includes('Non-2xx')) throw new Error(report);
  return Number(/Requests\/sec:\s+([\d.]+)/.exec(report)[1]);
}

/** The benchmark site, with one page also as a document that prints a field of the query. */
function servedSite() {
  const cwd = newSite('xdo');
  const read = (path) => readFileSync(`${cwd}/site/${path}`, 'utf8');
  const body = /<wrapper[^>]*>(.*)<\/wrapper>/s.exec(read('s0/t0/p1.xdo'))[1];
  write(cwd, {
    'site/_parts/page.htmt': read('_parts/layout.xdo').replace(
      '<wrapper-content>',
      '<p>You sought [!G_q!].</p>[~body~]',
    ),
    'site/s0/t0/find.info': `!include.template =- /_parts/page.htmt\n!include.parameters =- G\ntitle =- Find\nbody ==~\n${body}\n~== body\n`,
    'site/_parts/short.htmt': '<!DOCTYPE html><title>[!title!]</title><p>You sought [!G_q!].</p>[~body~]',
    'site/s0/t0/plain.info': `!include.template =- /_parts/short.htmt\n!include.parameters =- G\ntitle =- Find\nbody ==~\n${body}\n~== body\n`,
  });
  return cwd;
}

export async function serve() {
  const cwd = servedSite();
  const server = await startServer(cwd, ['serve']);
  write(cwd, { _body: (await request(server.url, PAGE)).text });
  const bare = start(process.execPath, ['-e', BARE], { cwd });
  const urls = {
    'bare node:http': await until(() => bare.output.stdout.trim()),
    'a cached page': new URL(PAGE, server.url).href,
    'a document, full layout': `${server.url}s0/t0/find?q=river`,
    'a document, marks only': `${server.url}s0/t0/plain?q=river`,
  };
  const rates = Object.fromEntries(Object.keys(urls).map((label) => [label, []]));
  for (let round = 0; round < RUNS; round++)
    for (const [label, url] of Object.entries(urls)) rates[label].push(await rate(url));
  for (const [label, all] of Object.entries(rates))
    console.log(
      `  ${label.padEnd(28)} ${median(all).toFixed(0).padStart(6)} a second  ${((100 * median(all)) / median(rates['bare node:http'])).toFixed(0)}%`,
    );
  bare.child.kill();
  await server.stop();
}

export async function memory() {
  const server = await startServer(servedSite(), ['serve']);
  const agent = new Agent({ keepAlive: true });
  const paths = [
    (n) => `${PAGE}?n=${n}`,
    (n) => `/s0/t0/find?q=${n}`,
    (n) => `/missing-${n}.html`,
    (n) => `/folder-${n}/page`,
  ];
  const readings = [];
  for (let sent = 0; readings.length < 5; ) {
    const goal = (readings.length + 1) * 100_000;
    const client = async () => {
      while (sent < goal)
        await new Promise((resolve, reject) =>
          get(new URL(paths[sent % 4](sent++), server.url), { agent }, (response) =>
            response.resume().on('end', resolve),
          ).on('error', reject),
        );
    };
    await Promise.all(Array.from({ length: 16 }, client));
    readings.push(Math.round(Number(await run('.', 'ps', '-o', 'rss=', '-p', String(server.child.pid))) / 1024));
  }
  console.log(`  MB after each 100,000 distinct URLs: ${readings.join(', ')}`);
  agent.destroy();
  await server.stop();
}

/** As a browser does it: from the save, by way of the reload event, to the whole new page. */
async function saveToPage(pages) {
  const cwd = newSite('xdo', { pages });
  const server = await startServer(cwd, ['dev']);
  const delays = [];
  let { text } = await request(server.url, PAGE);
  for (let edit = 0; edit < RUNS * 10; edit++) {
    const events = await fetch(`${server.url}__xdo/events?page=${/data-page="([^"]+)/.exec(text)[1]}&since=0`);
    await new Promise((resolve) => setTimeout(resolve, 60 + ((edit * 37) % 50))); // saves fall anywhere between two checks
    const saved = performance.now();
    write(cwd, { 'site/_parts/footer.xdo': `edit ${edit}.` });
    await events.text();
    ({ text } = await request(server.url, PAGE));
    delays.push(performance.now() - saved);
    if (!text.includes(`edit ${edit}.`)) throw new Error('The edit was not served.');
  }
  await server.stop();
  return median(delays);
}

export async function dev() {
  const [small, large] = [await saveToPage(100), await saveToPage(PAGES)];
  console.log(
    `  From a save to the new page: ${small.toFixed(0)} ms at 100 pages, ${large.toFixed(0)} ms at ${PAGES}: ${times(large / small)}`,
  );
}
