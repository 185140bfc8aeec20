// One and the same site for each tool, so that build times compare like with like.
// Every page has a layout, a header and a footer include, a 20-link menu that marks the current page, and breadcrumbs.
// Eleventy gets its breadcrumbs ready-made, which favours it. `expected` is the finished HTML.

const SECTIONS = 20;
const PAGES_PER_TOPIC = 50;
const WORDS = `river stone garden window market letter bridge winter copper meadow signal harbour lantern
  orchard compass timber valley engine ribbon quarry the of and to in with over under near café naïve`.split(/\s+/);

function random(seed) {
  let state = seed * 2654435761 + 1;
  return (below) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 8) % below;
  };
}

/** Pages in a three-level tree: { file, url, title, crumbs }. */
function* outline(total) {
  const node = (url, title, parent) => ({
    url,
    title,
    file: url.endsWith('/') ? `${url}index` : url.replace('.html', ''),
    crumbs: parent ? [...parent.crumbs, { url: parent.url, title: parent.title }] : [],
  });
  const home = node('/', 'Home');
  const sections = Array.from({ length: SECTIONS }, (_, s) => node(`/s${s}/`, `Section ${s}`, home));
  yield* [home, ...sections];
  let topic;
  for (let n = 0; n < total - SECTIONS - 1; n++) {
    const t = Math.floor(n / PAGES_PER_TOPIC);
    const section = sections[t % SECTIONS];
    if (n % PAGES_PER_TOPIC === 0) yield (topic = node(`${section.url}t${t}/`, `Topic ${t}`, section));
    else yield node(`${topic.url}p${n}.html`, `Page ${n}`, topic);
  }
}

/** About 6 KB of prose, as HTML or as the Markdown that renders to the same HTML. */
export function body(seed, asMarkdown) {
  const pick = random(seed);
  const words = (n) => Array.from({ length: n }, () => WORDS[pick(WORDS.length)]).join(' ');
  const blocks = [];
  for (let i = 0; i < 8; i++) {
    const [a, em, b, label, c, one, two] = [30, 2, 30, 3, 30, 6, 6].map(words);
    const href = `/s${pick(SECTIONS)}/#top`;
    blocks.push(
      asMarkdown
        ? `${a} *${em}* ${b} [${label}](${href}) ${c}\n\n- ${one}\n- ${two}\n`
        : `<p>${a} <em>${em}</em> ${b} <a href="${href}">${label}</a> ${c}</p>\n<ul>\n<li>${one}</li>\n<li>${two}</li>\n</ul>`,
    );
  }
  return blocks.join('\n');
}

const menu = Array.from({ length: SECTIONS }, (_, s) => ({ url: `/s${s}/`, title: `Section ${s}` }));
const link = ({ url, title }) => `<a href="${url}">${title}</a>`;
const current = (title) => `<span class="current-page">${title}</span>`;
const trail = (page) => `<span class="path">${[...page.crumbs.map(link), current(page.title)].join(' / ')}</span>`;
const nav = (item) => `<nav id="top"><ul>${menu.map((entry) => `<li>${item(entry)}</li>`).join('')}</ul></nav>`;
const HEADER = '<header><p class="brand">The benchmark site</p></header>';
const FOOTER = '<footer><p>Made for measuring.</p></footer>';
const layout = (part) => `<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>${part.title}</title></head>
<body>${part.header}${part.nav}
${part.trail}
<main><h1>${part.title}</h1>
${part.content}
</main>${part.footer}</body></html>
`;
const frontMatter = (fields) =>
  `---\n${Object.entries(fields)
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}\n`)
    .join('')}---\n`;

const TOOLS = {
  expected: {
    shared: {},
    page: (page, seed) => [
      `dist${page.file}.html`,
      layout({
        title: page.title,
        header: HEADER,
        footer: FOOTER,
        trail: trail(page),
        content: body(seed, false),
        nav: nav((entry) => (entry.url === page.url ? current(entry.title) : link(entry))),
      }),
    ],
  },
  xdo: {
    shared: {
      '.xdorc.json': '{ "source": "site", "output": "dist" }\n',
      'site/_parts/header.xdo': HEADER,
      'site/_parts/footer.xdo': FOOTER,
      'site/_parts/nav.xdo': nav(link),
      'site/_parts/layout.xdo': layout({
        title: '<show-property name="title">',
        trail: '<path separator=" / ">',
        content: '<wrapper-content>',
        header: '<include src="header.xdo">',
        nav: '<include src="nav.xdo">',
        footer: '<include src="footer.xdo">',
      }),
    },
    page: (page, seed, markdown) =>
      markdown
        ? [`site${page.file}.md`, frontMatter({ title: page.title, wrapper: '/_parts/layout.xdo' }) + body(seed, true)]
        : [
            `site${page.file}.xdo`,
            `<property name="title" value="${page.title}"><wrapper src="/_parts/layout.xdo">${body(seed, false)}</wrapper>`,
          ],
  },
  eleventy: {
    shared: {
      'eleventy.config.mjs': `export const config = {
  dir: { input: 'site', output: 'dist' }, htmlTemplateEngine: false, markdownTemplateEngine: false };\n`,
      'site/_data/menu.json': JSON.stringify(menu),
      'site/_includes/header.njk': HEADER,
      'site/_includes/footer.njk': FOOTER,
      'site/_includes/nav.njk': `<nav id="top"><ul>{% for e in menu %}<li>{% if e.url == page.url %}${current('{{ e.title }}')}{% else %}${link({ url: '{{ e.url }}', title: '{{ e.title }}' })}{% endif %}</li>{% endfor %}</ul></nav>`,
      'site/_includes/layout.njk': layout({
        title: '{{ title }}',
        trail: '{{ trail | safe }}',
        content: '{{ content | safe }}',
        header: '{% include "header.njk" %}',
        nav: '{% include "nav.njk" %}',
        footer: '{% include "footer.njk" %}',
      }),
    },
    page: (page, seed, markdown) => [
      `site${page.file}.${markdown ? 'md' : 'html'}`,
      frontMatter({ title: page.title, layout: 'layout.njk', permalink: `${page.file}.html`, trail: trail(page) }) +
        body(seed, markdown),
    ],
  },
  hugo: {
    shared: {
      'config.toml': `baseURL = "/"\ncontentDir = "site"\npublishDir = "dist"
disableKinds = ["taxonomy", "term", "RSS", "sitemap", "robotsTXT", "404"]\ndisableHugoGeneratorInject = true\n`,
      'layouts/partials/header.html': HEADER,
      'layouts/partials/footer.html': FOOTER,
      'data/menu.json': JSON.stringify(menu),
      'layouts/partials/nav.html': `<nav id="top"><ul>{{ $here := .RelPermalink }}{{ range site.Data.menu }}<li>{{ if eq .url $here }}${current('{{ .title }}')}{{ else }}${link({ url: '{{ .url }}', title: '{{ .title }}' })}{{ end }}</li>{{ end }}</ul></nav>`,
      ...Object.fromEntries(
        ['single', 'list'].map((kind) => [
          `layouts/_default/${kind}.html`,
          layout({
            title: '{{ .Title }}',
            content: '{{ .Content }}',
            nav: '{{ partial "nav" . }}',
            header: '{{ partialCached "header" . }}',
            footer: '{{ partialCached "footer" . }}',
            trail: `<span class="path">{{ range .Ancestors.Reverse }}${link({ url: '{{ .RelPermalink }}', title: '{{ .Title }}' })} / {{ end }}${current('{{ .Title }}')}</span>`,
          }),
        ]),
      ),
    },
    page: (page, seed, markdown) => [
      `site${page.file.replace(/index$/, '_index')}.${markdown ? 'md' : 'html'}`,
      frontMatter(page.url.endsWith('/') ? { title: page.title } : { title: page.title, url: page.url }) +
        body(seed, markdown),
    ],
  },
};

TOOLS.documents = {
  shared: {
    ...TOOLS.xdo.shared,
    'site/_parts/page.htmt': TOOLS.xdo.shared['site/_parts/layout.xdo'].replace('<wrapper-content>', '[~body~]'),
  },
  page: (page, seed) => [
    `site${page.file}.info`,
    `!include.template =- /_parts/page.htmt\ntitle =- ${page.title}\nbody ==~\n${body(seed, false)}\n~== body\n`,
  ],
};

/** The files of the site, as `[path, text]`. Each tool reads `site/` and writes `dist/`. */
export function* siteFiles(tool, count, markdown = false) {
  yield* Object.entries(TOOLS[tool].shared);
  let seed = 0;
  for (const page of outline(count)) yield TOOLS[tool].page(page, ++seed, markdown);
}
