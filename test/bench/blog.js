// A blog of generated Markdown posts, each with a date and three of 500 tags.
import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch, write } from '../support/scratch.js';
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
export const rebuild = (cwd) => execFileSync(BUILD[0], BUILD.slice(1), { cwd, stdio: 'pipe' }).toString().trim();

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
