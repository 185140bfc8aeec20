import fc from 'fast-check';
import { parse } from 'parse5';
import { scanHtml } from 'web-xdo';
import { cssUrls } from '../../core/src/scan/css-urls.ts';
import { scanLinks } from '../src/check/scan-links.ts';

const RAW = ['script', 'style', 'textarea', 'title', 'xmp', 'iframe', 'noembed', 'noframes', 'noscript', 'template'];
const PIECES = [
  ...RAW.flatMap((name) => [`<${name}>`, `</${name}>`, `<${name}/>`, `</${name.toUpperCase()} `]),
  ...['<', '>', '</', '/>', '"', "'", '=', ' ', '\n', 'x', '-', '!', '&amp;', '&copy', '<plaintext>'],
  ...['<!--', '-->', '--!>', '<!', '<?', '?>', '<![CDATA[', ']]>', '<div>', '</div>', '</p a="', '<br ', '<area '],
  ...[
    '<area href="§">',
    "<IMG SRC='§' src=§>",
    '<link href=§>',
    '<embed src="§',
    '<video poster="§"/>',
    '<hr id=§>',
    'href=§',
  ],
];
const IN_SVG = [
  '<style>',
  '</style>',
  '<script>',
  '</script>',
  '<![CDATA[<use href="§">]]>',
  '<use href="§"/>',
  '<g>',
  '</g>',
  '<img src="§">',
].concat('<title><link href=§></title>', '<foreignObject><xmp><use href="§"></xmp></foreignObject>');
const HOLDS = { area: 'href', link: 'href', use: 'href', img: 'src', embed: 'src', video: 'poster', script: 'href' };

function asParse5Sees(markup) {
  const links = [];
  const ids = [];
  const visit = ({ tagName, attrs = [], childNodes = [] }) => {
    for (const { name, value } of attrs) {
      if (name === 'id') ids.push(value);
      else if (HOLDS[tagName] === name) links.push(value.trim());
    }
    childNodes.forEach(visit);
  };
  visit(parse(markup, { scriptingEnabled: false }));
  return { links: links.sort(), ids: [...new Set(ids)].sort() };
}

test('the scanner finds the links and ids that parse5 finds', () => {
  const joined = (pieces, maxLength) =>
    fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((all) => all.join(''));
  const page = fc.tuple(joined(IN_SVG, 6), joined(PIECES, 25)).map(([svg, html]) => `<body><svg>${svg}</svg>${html}`);
  fc.assert(
    fc.property(page, (template) => {
      let count = 0;
      const markup = template.replaceAll('§', () => `u${count++}`);
      const { links, anchors } = scanLinks(markup, 'text/html');
      expect({ links: links.map(({ url }) => url).sort(), ids: [...anchors].sort() }).toEqual(asParse5Sees(markup));
    }),
    { seed: Number(process.env.SEED ?? 11), numRuns: Number(process.env.RUNS ?? 3000) },
  );
});

test.each([
  ['<div href="a" src="b"><my-link href="c">', ['c']],
  [
    '<meta http-equiv=Refresh content="0;URL=\'a\'"><meta http-equiv=refresh content=5><meta name=x content="1;b">',
    ['a'],
  ],
  ['<template shadowrootmode=open><img src=a><template><img src=b></template></template>', ['a']],
  [
    '<p style="background:url(&quot;a&quot;)"><link imagesrcset="b 1x, c 2x"><svg><use xlink:href="d"/>',
    ['a', 'b', 'c', 'd'],
  ],
])('%s', (markup, urls) => expect(scanLinks(markup, 'text/html').links.map(({ url }) => url)).toEqual(urls));

test('in XHTML a script may close itself', () => {
  expect(scanLinks('<script src="a"/><img src="b"/>', 'application/xhtml+xml').links).toHaveLength(2);
});

test.each([
  ['@import "a"; @import url(b) supports(content: "no"); p { background: URL( c ), url(\'d\') }', ['a', 'b', 'c', 'd']],
  ['p { content: "url(no)"; /* url(no) */ fill: url(#no); x: my-url(no); y: url() }', []],
  ['@namespace url(no); @supports (mask: url(no)) { p { mask: url(a\\ \\29 .png) } }', ['a ).png']],
  [
    'p { background: image-set("a" 1x type("no"), url("b") 2x) } @font-face { src: url(c) format("no") }',
    ['a', 'b', 'c'],
  ],
])('%s', (css, urls) => expect(cssUrls(css).map(({ url }) => url)).toEqual(urls));

test('a very long URL does not overflow the stack', () => {
  expect(cssUrls(`p { a: url(${'x'.repeat(1e7)}); b: url("${'x'.repeat(1e7)}") }`)).toHaveLength(2);
});

test('a tag can be written again with other attributes', () => {
  const [tag] = scanHtml(`<IMG src=a  alt='x'title="t" src=b hidden />`);
  expect(tag.withAttributes({})).toBe(`<IMG src=a  alt='x' title="t" src=b hidden />`);
  expect(tag.withAttributes({ src: '"', alt: undefined, id: 'i' })).toBe(
    '<IMG src="&quot;" title="t" hidden id="i" />',
  );
});
