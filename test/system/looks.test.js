// The manual and the starter, as readers get them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch } from '../support/browser.js';
import { ROOT, scratch, startServer, tree, xdo } from '../support/scratch.js';

const AXE = readFileSync(join(ROOT, 'node_modules/axe-core/axe.min.js'), 'utf8');
const MINUTES = 60_000;

let browser;
const projects = { manual: ROOT, starter: scratch() };
const built = { manual: scratch(), starter: scratch() };

beforeAll(async () => {
  browser = await launch();
  await xdo(projects.starter, ['init']);
  for (const [name, cwd] of Object.entries(projects)) await xdo(cwd, ['build', '--out', built[name]]);
}, 5 * MINUTES);
afterAll(() => browser?.close());

test.each(['manual', 'starter'])('the %s passes a check', async (name) => {
  expect((await xdo(projects[name], ['check'])).stderr).toContain('0 errors, 0 warnings');
});

test.each(
  ['manual', 'starter'].flatMap((name) => [
    [name, 375, 'dark'],
    [name, 1280, 'light'],
  ]),
)(
  'every page of the %s fits a width of %i, and has no fault that axe finds, in %s',
  async (name, width, colorScheme) => {
    const server = await startServer(built[name], ['serve']);
    try {
      const page = await browser.newPage({ viewport: { width, height: 800 }, colorScheme });
      const faults = [];
      for (const path of Object.keys(tree(built[name])).filter((file) => file.endsWith('.html'))) {
        await page.goto(server.url + path);
        await page.evaluate(AXE);
        const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
        faults.push(...violations.map(({ id, nodes }) => `${path}: ${id} ${nodes[0].html.slice(0, 100)}`));
        if ((await page.evaluate('document.documentElement.scrollWidth')) > width) faults.push(`${path} is too wide`);
      }
      expect(faults).toEqual([]);
    } finally {
      await server.stop();
    }
  },
  5 * MINUTES,
);

test('the manual opens from the disk, styled, and leads from page to page', async () => {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, colorScheme: 'dark' });
  await page.goto(pathToFileURL(join(built.manual, 'index.html')).href);
  await page.getByRole('link', { name: 'Install xdo' }).click();
  await page.locator('[rel=next]').click();
  await page.getByRole('navigation', { name: 'On this page' }).getByText('A layout').click();
  expect(page.url()).toMatch(/tutorial\.html#2-more-pages-and-a-layout$/);
  expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe('rgb(20, 24, 27)');
});

test('the manual can be searched, and its code copied', async () => {
  const server = await startServer(built.manual, ['serve']);
  try {
    const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    await page.goto(server.url);
    await page.getByRole('searchbox').fill('rsync');
    await page
      .getByRole('search')
      .getByRole('link', { name: /^Tutorial/ })
      .click();
    await page.getByRole('button', { name: 'Copy' }).first().click();
    await page.getByText('Copied').waitFor();
    expect(await page.evaluate('navigator.clipboard.readText()')).toBe('mkdir bakery\ncd bakery');
  } finally {
    await server.stop();
  }
});
