// A blog of generated Markdown posts, each with a date and three of 500 tags.
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { request } from '../support/request.js';
import { scratch, startServer, write } from '../support/scratch.js';
import { PAGES, RUNS, Samples, xdoCommand } from './measure.js';
import { body } from './site.js';

const BUILD = xdoCommand('build');
export const TAGS = 500;
export const postPath = (n) => `site/blog/y${Math.floor(n / 500)}/p${n}.md`;
export const layout = (title, main) =>
  `<!DOCTYPE html><html lang="en"><title>${title}</title><main><h1>${title}</h1>${main}</main></html>`;

export function newBlog(posts, files) {
  const cwd = scratch(files);
  for (let n = 0; n < posts; n++) {
    const date = new Date(n * 18e6).toISOString().replace('.000', '');
    const tags = [...new Set([n, n * 7 + 1, n >> 3].map((each) => `t${each % TAGS}`))].join(', ');
    write(cwd, { [postPath(n)]: `---\ntitle: Post ${n}\ndate: ${date}\ntags: [${tags}]\n---\n${body(n, true)}` });
  }
  execFileSync('sync');
  return cwd;
}

const BY_DATE = "pages('/blog/') | sort('-date')";
export const COMPUTED = `<time>[!date | date('long')!]</time><wrapper-content>
<property name="newer" of="${BY_DATE} | before(page)"><property name="older" of="${BY_DATE} | after(page)">
<if test="newer"><a href="[!newer.url!]">[!newer.title!]</a></if><if test="older"><a href="[!older.url!]">[!older.title!]</a></if>
<each of="${BY_DATE} | first(5)"><a href="[!item.url!]">[!item.title!]</a></each>`;

export const forXdo = (main) => ({
  '.xdorc.json': JSON.stringify({
    source: 'site',
    plugins: [['web-xdo/plugins/markdown', { wrapper: '/_layout.xdo' }]],
  }),
  'site/_layout.xdo': layout('[!title!]', main),
});

/** The summary of a build. */
export const rebuild = (cwd) => spawnSync(BUILD[0], BUILD.slice(1), { cwd }).stderr.toString().trim();

/** Posts that print a formatted date, both neighbours and the five newest, against posts that print none. */
export function expressions() {
  const samples = new Samples();
  let cwd;
  for (let run = 0; run < RUNS; run++) {
    samples.measure('no expressions', newBlog(PAGES, forXdo('<wrapper-content>')), BUILD);
    samples.measure('expressions', (cwd = newBlog(PAGES, forXdo(COMPUTED))), BUILD);
  }
  const page = readFileSync(join(cwd, 'dist/blog/y0/p7.html'), 'utf8');
  if (!/January 2, 1970.*Post 8<.*Post 6<.*Post 9999</s.test(page)) throw new Error(`A post is wrong in ${cwd}`);
  appendFileSync(join(cwd, postPath(7)), 'Edited.');
  console.log(`  After an edit to one body: ${rebuild(cwd)}`);
  samples.print('no expressions');
  samples.measure('ten times the posts', newBlog(PAGES * 10, forXdo(COMPUTED)), BUILD);
  samples.print('expressions');
}

const list = (loop, link, end, older) => `<ul>${loop}<li><a href="${link[0]}">${link[1]}</a></li>${end}</ul>${older}`;

export const TAGGED = {
  xdo: {
    ...forXdo('<wrapper-content>'),
    'site/tags/each.xdo': `<each-page of="${BY_DATE} | group('tags')" as="tag" at="[!tag.slug!]/"><paginate of="tag.items" size="10" as="posts">${layout(
      '[!tag.key!]',
      list(
        '<each of="posts">',
        ['[!item.url!]', '[!item.title!]'],
        '</each>',
        '<if test="pager.next"><a href="[!pager.next!]">Older</a></if>',
      ),
    )}`,
  },
  hugo: {
    'config.toml': `baseURL = "/"\ncontentDir = "site"\npublishDir = "dist"\npaginate = 10\ndisableAliases = true\nignoreErrors = ["error-disable-taxonomy"]
disableKinds = ["taxonomy", "RSS", "sitemap", "robotsTXT", "404", "home", "section"]\n[taxonomies]\ntag = "tags"\n[uglyURLs]\nblog = true\n`,
    'layouts/_default/single.html': layout('{{ .Title }}', '{{ .Content }}'),
    'layouts/_default/term.html': layout(
      '{{ .Title }}',
      list(
        '{{ range .Paginator.Pages }}',
        ['{{ .RelPermalink }}', '{{ .Title }}'],
        '{{ end }}',
        '{{ with .Paginator.Next }}<a href="{{ .URL }}">Older</a>{{ end }}',
      ),
    ),
  },
};

/** Hugo also writes a redirect at each `page/1/`, which is not counted. */
const pagesIn = (cwd) =>
  readdirSync(join(cwd, 'dist'), { recursive: true })
    .filter((name) => name.endsWith('.html') && !name.includes('page/1/'))
    .sort();

/** Posts with paginated tag pages, against Hugo. */
export function tags() {
  const samples = new Samples();
  const folders = {};
  for (let run = 0; run < RUNS; run++) {
    samples.measure('xdo', (folders.xdo = newBlog(PAGES, TAGGED.xdo)), BUILD);
    samples.measure('Hugo', (folders.hugo = newBlog(PAGES, TAGGED.hugo)), ['hugo', '--quiet']);
  }
  const pages = pagesIn(folders.xdo);
  if (pages.join() !== pagesIn(folders.hugo).join())
    throw new Error(`The pages differ in ${folders.xdo} and ${folders.hugo}`);
  const cwd = folders.xdo;
  const stamps = () => pages.map((page) => statSync(join(cwd, 'dist', page)).mtimeMs);
  const before = stamps();
  write(cwd, { [postPath(7)]: readFileSync(join(cwd, postPath(7)), 'utf8').replace('tags: [', 'tags: [t300, ') });
  console.log(`  ${pages.length} pages. After one post gets a new tag: ${rebuild(cwd)}`);
  console.log(`  Files written: ${stamps().filter((stamp, index) => stamp !== before[index]).length}`);
  samples.print('Hugo', true);
}

/** One page for each row of a CSV file. */
export function rows() {
  const samples = new Samples();
  for (const count of [PAGES, PAGES * 10]) {
    const lines = Array.from(
      { length: count },
      (_, n) => `Product ${n},${n % 97}.50,A thing that is made of ${n % 13} parts\n`,
    );
    const cwd = scratch({
      '_data/shop.csv': `name,price,text\n${lines.join('')}`,
      'item.xdo': `<each-page of="shop" at="/shop/[!item.name | slug!].html">${layout('[!item.name!]', '[!item.text!]: [!item.price!]')}`,
    });
    samples.measure(`${count} rows`, cwd, BUILD);
    if (pagesIn(cwd).length !== count) throw new Error(`Pages are missing in ${cwd}`);
  }
  samples.print(`${PAGES} rows`);
}

/** How soon `xdo dev` listens, and gives a page at its own address and then a moved one. */
export async function moved() {
  const config = { source: 'site', plugins: ['web-xdo/plugins/publish'] };
  const cwd = newBlog(PAGES, {
    '.xdorc.json': JSON.stringify(config),
    'site/index.md': 'Home',
    'site/blog/_defaults.yaml': 'permalink: /:year/:slug/',
  });
  let since = performance.now();
  const lap = (label) =>
    console.log(`  ${label.padEnd(28)} ${(-since + (since = performance.now())).toFixed(0).padStart(6)} ms`);
  const server = await startServer(cwd, ['dev']);
  lap('listening');
  for (const [label, path] of [
    ['the home page', '/'],
    ['the first moved page', '/1970/p7/'],
    ['another moved page', '/1970/p8/'],
  ]) {
    if ((await request(server.url, path)).status !== 200) throw new Error(`${path} is not served from ${cwd}`);
    lap(label);
  }
  await server.stop();
}
