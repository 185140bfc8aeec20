export const post = (day, tags, more = '') =>
  `---\ntitle: P${day}\ndate: 2026-01-0${day}\ntags: [${tags}]\n${more}---\n![](i.svg) [Home](/index.xdo)\n`;

/** A blog with permalinks, an alias, a draft, a paginated home page and paginated tag pages. */
export const BLOG = {
  '_defaults.yaml': 'wrapper: _layout.xdo',
  '_layout.xdo':
    '<!DOCTYPE html><link rel="stylesheet" href="/s.css"><h1>[!title!]</h1><wrapper-content><each of="tags"><a href="/tags/[!item!]/">#[!item!]</a></each>',
  '_list.xdo':
    '<each of="posts"><a href="[!item.url!]">[!item.title!]</a></each><if test="pager.next"><a href="[!pager.next!]">Older</a></if>',
  's.css': 'h1 { color: rgb(1, 2, 3); background: url(/blog/i.svg) }',
  'index.xdo': `<paginate of="pages('/blog/') | sort('-date')" size="2" as="posts"><include src="_list.xdo">`,
  'tags/each.xdo': `<each-page of="pages('/blog/') | group('tags')" as="tag" at="[!tag.slug!]/"><paginate of="tag.items" size="2" as="posts"><include src="/_list.xdo">`,
  'about.md': '# About\n\n[First](blog/p1.md)',
  'blog/_defaults.yaml': 'permalink: /:year/:slug/',
  'blog/i.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  'blog/p1.md': post(1, 'a', 'aliases: /old.html\n'),
  'blog/p2.md': post(2, 'a, b'),
  'blog/p3.md': post(3, 'a'),
};
