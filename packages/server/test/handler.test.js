import { once } from 'node:events';
import { createServer } from 'node:http';
import express from 'express';
import { Hono } from 'hono';
import { createHandler } from 'web-xdo';
import { withTemplate } from '../../../test/support/pages.js';
import { request } from '../../../test/support/request.js';
import { scratch, until, write } from '../../../test/support/scratch.js';

const hook = (code) => `!include.template =- t.htmt\n!include.parameters =- G\n!include.hooks =~ Init(doc) { ${code} }`;
const FILES = {
  ...withTemplate(
    '!include.parameters =- A',
    '[~G_a~]|[~P_a~]|[~P_f~]|[~C_a~]|[~E_REQUEST_METHOD~]|[~E_HTTP_X_A~]|[~E_HTTP_PROXY~]',
  ),
  'index.xdo': 'home',
  'about.xdo': '<property name="a" value="1">about',
  'edited.xdo': '<include src="_part.xdo">',
  '_part.xdo': 'before',
  'é #%.XDO': 'odd',
  'dir/index.md': 'dir',
  'plain/index.html': 'plain',
  'bare/x.txt': '0123456789',
  'data.info': '!include.template =- _part.xdo\n!content-type =- application/json; charset=latin1; v=1',
  '404.xdo': 'own 404',
  'broken.xdo': '<include src="secret-name">',
  'go.info': hook("doc.setSignal('HTTP_REDIRECT', doc.get('G_to'))"),
  '.htaccess': 'SECRET',
  '_private/key.txt': 'SECRET',
  'notes.txt~': 'SECRET',
  '.well-known/a': 'known',
  'to-private.txt': { link: '_private/key.txt' },
  'to-document.xdo': { link: 'go.info' },
  'no.info': hook("doc.setSignal('HTTP_DECLINED')"),
  'to-source.txt': { link: 'about.xdo' },
};

const servers = [];
const reported = [];
const source = scratch(FILES);
const handlerFor = (config) =>
  createHandler({ source, ...config }, { onDiagnostic: (diagnostic) => reported.push(diagnostic) });

async function listen(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return (path, options) => request(`http://127.0.0.1:${server.address().port}`, path, options);
}

afterAll(() => servers.forEach((server) => server.close()));

let get;
beforeAll(async () => {
  get = await listen(handlerFor({ root: '/r/', showSource: 'src', limits: { bodySize: 1000, requestFields: 3 } }));
});

test.each([
  ['/r/', 'home'],
  ['/r/index.html', 'home'],
  ['/r/about', 'about'],
  ['/r/about.html?x', 'about'],
  ['/r/about.xdo', 'about'],
  ['/r/e%CC%81%20%23%25.html', 'odd'],
  ['/r/dir/', '<p>dir</p>\n'],
  ['/r/plain/', 'plain'],
  ['/r/data.json', 'before'],
  ['/r/.well-known/a', 'known'],
])('%s answers', async (path, text) => expect(await get(path)).toMatchObject({ status: 200, text }));

test.each([
  ...[
    '/about',
    '/r/none',
    '/r/about/',
    '/r/bare',
    '/r/data.html',
    '/r/.htaccess',
    '/r/_private/key.txt',
    '/r/%5Fprivate/key.txt',
  ],
  ...[
    '/r/dir/../_part.xdo',
    '/r/dir%2F..%2Fabout',
    '/r/%2561bout',
    '/r//about',
    '/r/dir\\index.md',
    '/r/notes.txt~',
    '/r/t.htmt',
  ],
  ...['/r/to-private.txt', '/r/to-source.txt', '/r/to-document.xdo', '/r/_part.xdo?src'],
])('%s is not found', async (path) => expect(await get(path)).toMatchObject({ status: 404, text: 'own 404' }));

test.each(['/r/%', '/r/%ff', '/r/a%00'])('%s is malformed', async (path) => expect((await get(path)).status).toBe(400));

test('a folder is redirected to its slash, with the root and the query', async () => {
  expect(await get('/r/dir?a=b')).toMatchObject({ status: 301, headers: { location: '/r/dir/?a=b' } });
  expect((await get('/r')).headers.location).toBe('/r/');
});

test.each(['/r/about', '/r/bare/x.txt'])('%s has HEAD, an ETag and 405', async (path) => {
  const { headers, text } = await get(path);
  expect(await get(path, { method: 'HEAD' })).toMatchObject({
    text: '',
    headers: { 'content-length': String(text.length) },
  });
  expect(await get(path, { headers: { 'if-none-match': `"x", W/${headers.etag}` } })).toMatchObject({
    status: 304,
    text: '',
  });
  expect(await get(path, { method: 'POST' })).toMatchObject({ status: 405, headers: { allow: 'GET, HEAD' } });
});

test.each([
  [{ range: 'bytes=2-4' }, 206, '234'],
  [{ range: 'bytes=-99' }, 206, '0123456789'],
  [{ range: 'bytes=2-4', 'if-range': '"old"' }, 200, '0123456789'],
  [{ range: 'bytes=2-4', 'if-match': '"old"' }, 412, expect.anything()],
  [{ 'if-unmodified-since': 'Mon, 01 Jan 2001 00:00:00 GMT' }, 412, expect.anything()],
  [{ 'if-modified-since': '2999' }, 200, '0123456789'],
  [{ range: 'bytes=10-' }, 416, expect.anything()],
])('the range %j', async (headers, status, text) =>
  expect(await get('/r/bare/x.txt', { headers })).toMatchObject({ status, text }),
);

describe('a document', () => {
  const post = (type, body, path = '/r/doc') => get(path, { method: 'POST', headers: { 'content-type': type }, body });
  const FORM = 'application/x-www-form-urlencoded';
  const part = (disposition, value) => `--b\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${value}\r\n`;

  test("gets the query, cookies and variables, and never another visitor's", async () => {
    const first = await get('/r/doc?a=1', { headers: { cookie: 'a=%3C', 'x-a': 'h', x_a: 'forged', proxy: 'forged' } });
    expect(first).toMatchObject({
      text: `1|||&lt;|GET|h|${process.env.HTTP_PROXY ?? ''}`,
      headers: { 'cache-control': 'private, no-cache' },
    });
    expect((await get('/r/doc?a=2')).text).toMatch(/^2\|\|\|\|GET\|\|/);
  });

  test('gets both kinds of form', async () => {
    expect((await post(FORM, 'a=%C3%A9+x')).text).toMatch(/^\|é x\|\|\|POST/);
    expect(
      (
        await post(
          'multipart/form-data; boundary=b',
          `${part('name="a"', 'é')}${part('name="f"; filename="é.txt"', '…')}--b--`,
        )
      ).text,
    ).toMatch(/^\|é\|é\.txt\|/);
    expect((await post('multipart/form-data; boundary=b', part('name="a"', 'cut'))).status).toBe(400);
  });

  test('is refused too much', async () => {
    const answers = [
      await post(FORM, 'a='.padEnd(1001, 'x')),
      await get('/r/doc', { method: 'POST', headers: { 'transfer-encoding': 'chunked' }, body: 'x'.repeat(1001) }),
      await post(FORM, 'a&b&c&d'),
      await post('multipart/form-data; boundary=b', `${part('name="a"', '').repeat(4)}--b--`),
      await get('/r/doc?a&b&c&d'),
    ];
    expect(answers.map(({ status }) => status)).toEqual([413, 413, 413, 413, 413]);
  });

  test.each([
    ['next', 302, '/r/next'],
    ['/a\r\nSet-Cookie: é', 302, '/aSet-Cookie:%20%C3%A9'],
    ['/.//host', 302, '/host'],
    ['javascript:go()', 500, undefined],
  ])('redirects to %j', async (to, status, location) => {
    const { status: got, headers } = await get(`/r/go?to=${encodeURIComponent(to)}`);
    expect([got, headers.location]).toEqual([status, location]);
  });
});

test('a failure tells the visitor nothing, and the owner everything', async () => {
  const { status, text } = await get('/r/broken');
  expect([status, /secret|broken/.test(text)]).toEqual([500, false]);
  expect(reported.at(-1)).toMatchObject({ code: 'missing-file', file: 'broken.xdo' });
});

test("the source view shows a page's source, but not a document's", async () => {
  expect((await get('/r/about?src')).text).toContain(
    '<em>&lt;property name=&quot;a&quot; value=&quot;1&quot;&gt;</em>about',
  );
  expect((await get('/r/data.json?src')).text).toBe('before');
});

test('an edit to an include is served', async () => {
  expect((await get('/r/edited')).text).toBe('before');
  write(source, { '_part.xdo': 'after' });
  expect(await until(async () => (await get('/r/edited')).text === 'after')).toBe(true);
});

test.each([{ root: '/docs/' }, {}])('it mounts in Express, with %j', async (config) => {
  const app = express().use(express.urlencoded()).use('/docs', handlerFor(config));
  const mounted = await listen(app.use((_request, response) => response.send('next')));
  const form = { method: 'POST', headers: { 'content-type': 'application/x-www-form-urlencoded' }, body: 'a=1&a=2' };
  expect((await mounted('/docs/about')).text).toBe('about');
  expect((await mounted('/docs/doc', form)).text).toMatch(/^\|12\|/);
  expect((await mounted('/docs/dir')).headers.location).toBe('/docs/dir/');
  expect((await mounted('/docs?q')).headers.location).toBe('/docs/?q');
  expect([(await mounted('/docs/none')).text, (await mounted('/docs/about', form)).text]).toEqual(['next', 'next']);
});

test('it answers in Hono', async () => {
  const handler = handlerFor();
  const app = new Hono().all('*', (context) => handler.fetch(context.req.raw));
  expect(await (await app.request('/doc', { method: 'POST', body: new URLSearchParams('a=1') })).text()).toMatch(
    /^\|1\|/,
  );
  expect(await (await app.request('/bare/x.txt', { headers: { range: 'bytes=8-' } })).text()).toBe('89');
});

test('a content type keeps its parameters, but not its charset', async () => {
  expect((await get('/r/data.json')).headers['content-type']).toBe('application/json; v=1; charset=utf-8');
});

test('a form that a document declines reaches the next middleware', async () => {
  const app = express().use(handlerFor(), express.urlencoded(), ({ body }, response) => response.send(body.a));
  const form = { method: 'POST', headers: { 'content-type': 'application/x-www-form-urlencoded' }, body: 'a=1' };
  expect((await (await listen(app))('/no', form)).text).toBe('1');
});
