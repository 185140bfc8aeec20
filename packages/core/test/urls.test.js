import { rewriteUrls } from 'web-xdo';

const moved = (url) => url.replace(/^\//, '/x/');

test('every URL of a page changes, and nothing else', () => {
  const page = (at) => `<A HREF = '${at}a?b=1&c=2' title="/t">/</A><img srcset="${at}a 1x,${at}b 2x" src="${at}c">
<!-- <a href="/no"> --><script>"/no"</script><form action="${at}f"><meta http-equiv="Refresh" content="0; url=${at}r">
<meta content="1; /no"><p style="background:url('${at}s')"><style>@import "${at}i"; a{b:url( ${at}u );content:"/no"}</style>`;
  expect(rewriteUrls(page('/'), moved)).toBe(page('/x/'));
});

test('a new URL cannot end its attribute or its url()', () => {
  expect(rewriteUrls('<a href="a&amp;b"><a href=c>', (url) => `${url}" &lt;`)).toBe(
    '<a href="a&amp;b&quot; &amp;lt;"><a href="c&quot; &amp;lt;">',
  );
  expect(rewriteUrls('a{b:url(c)}', () => "d) e'", 'css')).toBe('a{b:url(d%29%20e%27)}');
});
