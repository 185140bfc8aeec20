import { join } from 'node:path';
import express from 'express';
import { launch } from '../support/browser.js';
import { photo } from '../support/photos.js';
import { scratch, startServer, write, xdo } from '../support/scratch.js';

const PLUGINS = ['assets', 'images', 'search'].map((name) => `web-xdo/plugins/${name}`);
const SITE = {
  'index.xdo': `<!DOCTYPE html><html lang="en"><head><meta name="viewport" content="width=device-width"><title>Home</title>
<link rel="stylesheet" href="_s/site.css"><script type="module" src="_s/app.ts"></script></head>
<main><site-search><img id="wide" src="_wide.jpg" alt=""><img id="turned" src="_turned.jpg" alt=""><p>Text</p></main>`,
  'd/rye.md': '<html lang="en">\n\n# Rye\n\nPumpernickel `<b>` is dense.',
  '_s/site.css': '@import "more.css"; img { max-width: 100%; height: auto }',
  '_s/more.css': 'p { color: rgb(1, 1, 1) }',
  '_s/app.ts': "import { word } from './word'; document.title = word as string;",
  '_s/word.ts': "export const word = 'ran';",
  '_wide.jpg': await photo(2400, 1200),
  '_turned.jpg': await photo(80, 40, { orientation: 6 }),
};

let browser;

beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser?.close());

/** The built site on a plain static host. */
async function hosted(cwd, path) {
  expect(await xdo(cwd, ['build'])).toMatchObject({ code: 0 });
  const server = express()
    .use(path, express.static(join(cwd, 'dist')))
    .listen(0, '127.0.0.1');
  await new Promise((resolve) => server.once('listening', resolve));
  return { url: `http://127.0.0.1:${server.address().port}${path}`, stop: () => server.close().closeAllConnections() };
}

async function visit(url, width) {
  const page = await browser.newPage({ viewport: { width, height: 900 } });
  // Images come late, so that the text would move if no room were kept for them.
  await page.route('**/*.webp', (route) => setTimeout(() => route.continue(), 200));
  await page.addInitScript(
    "window.shifts = 0; new PerformanceObserver((list) => (shifts += list.getEntries().length)).observe({ type: 'layout-shift', buffered: true })",
  );
  await page.goto(url);
  await page.waitForFunction('[...document.images].every((image) => image.naturalWidth)');
  return page;
}

const TOP_RIGHT_PIXEL = `(() => {
  const context = document.createElement('canvas').getContext('2d');
  context.drawImage(turned, 0, 0, 40, 80);
  return context.getImageData(38, 2, 1, 1).data[0];
})()`;

test.each([
  ['a built site', { root: '/r/' }, (cwd) => hosted(cwd, '/r/')],
  [
    'relative output',
    { plugins: [...PLUGINS, ['web-xdo/plugins/links', { style: 'relative' }]] },
    (cwd) => hosted(cwd, '/any/where/'),
  ],
  ['xdo dev', { root: '/r/' }, (cwd) => startServer(cwd, ['dev'])],
])('images, a script and search work in %s', async (_name, config, serve) => {
  const server = await serve(scratch(SITE, { plugins: PLUGINS, ...config }));
  try {
    const [phone, desktop] = [await visit(server.url, 375), await visit(server.url, 1400)];
    const state = (page) => page.evaluate('[/-(\\d+)-/.exec(wide.currentSrc)[1], shifts, document.title]');
    expect([await state(phone), await state(desktop)]).toEqual([
      ['480', 0, 'ran'],
      ['1440', 0, 'ran'],
    ]);
    expect(await desktop.evaluate(`[turned.width, turned.height, ${TOP_RIGHT_PIXEL} > 200]`)).toEqual([40, 80, true]);

    expect(
      await phone.evaluate(
        "performance.getEntriesByType('resource').filter(({ name }) => name.includes('pagefind')).length",
      ),
    ).toBe(0);
    await phone.keyboard.press('Tab');
    await phone.keyboard.type('pumpernickel');
    await phone.getByText('Pumpernickel <b> is dense').waitFor();
    await phone.keyboard.press('ArrowDown');
    await phone.keyboard.press('Enter');
    await phone.waitForURL(`${server.url}d/rye.html`);
    await Promise.all([phone.close(), desktop.close()]);
  } finally {
    await server.stop();
  }
});

test('in xdo dev, an edit to an imported sheet is swapped in, and one to a script reloads', async () => {
  const cwd = scratch(SITE, { plugins: PLUGINS });
  const server = await startServer(cwd, ['dev']);
  try {
    const page = await browser.newPage();
    await Promise.all([page.waitForResponse(/__xdo\/events/), page.goto(server.url)]);
    await page.evaluate('window.kept = true');
    for (const shade of [2, 3]) {
      write(cwd, { '_s/more.css': `p { color: rgb(${shade}, 1, 1) }` });
      await page.waitForFunction(
        `getComputedStyle(document.querySelector('main > p')).color === 'rgb(${shade}, 1, 1)'`,
      );
    }
    expect(await page.evaluate('window.kept')).toBe(true);
    write(cwd, { '_s/word.ts': "export const word = 'again';" });
    await page.waitForFunction("document.title === 'again'");
  } finally {
    await server.stop();
  }
});
