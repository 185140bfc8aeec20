import { renderSite } from 'web-xdo/testing';

const NAMES = [
  'a.txt',
  '.env',
  '_next/.env.local',
  '_next/.git/config',
  '_next/a.js',
  '_next/a.js.map',
  'd/a.txt',
  'd/keep/b.txt',
  'd/keep/c.txt',
  'n (old)/a.txt',
  '[no]/a.txt',
];
const USUAL = NAMES.filter((name) => !/^[._]/.test(name));
const without = (...hidden) => USUAL.filter((name) => !hidden.includes(name));

test.each([
  [{ public: ['_next', '!_next/*.map'] }, [...USUAL, '_next/a.js']],
  [{ public: ['!*.map', '_next'] }, [...USUAL, '_next/a.js']],
  [{ public: ['_next/.env*'] }, [...USUAL, '_next/.env.local']],
  [{ public: ['!a.txt'] }, USUAL],
  [{ private: ['!a.txt'] }, USUAL],
  [{ private: ['d', '!d/keep', '!.env'] }, without('d/a.txt')],
  [{ private: ['d/**', '!d/keep', 'd/keep/c.txt'] }, without('d/a.txt', 'd/keep/c.txt')],
  [{ private: ['d/!(keep)'] }, without('d/a.txt')],
  [{ private: ['n (old)', '[no]/*.txt'] }, without('n (old)/a.txt', '[no]/a.txt')],
  [{ private: ['d\\keep', 'd/{a,x}.txt'] }, without('d/a.txt', 'd/keep/b.txt', 'd/keep/c.txt')],
])('%j', async (config, wanted) => {
  const list = { render: (_tag, { page }) => JSON.stringify(NAMES.filter((name) => page.files.isPublic(name))) };
  const files = { 'index.xdo': '<list>', ...Object.fromEntries(NAMES.map((name) => [name, ''])) };
  const { content } = await renderSite(files, { ...config, plugins: [{ name: 'p', tags: { list } }] });
  expect(JSON.parse(content).sort()).toEqual(wanted.toSorted());
});
