import { once } from 'node:events';
import express5 from 'express';
import express4 from 'express4';
import { createHandler } from 'web-xdo';
import { request } from '../../../test/support/request.js';
import { scratch } from '../../../test/support/scratch.js';

const source = scratch({
  'no.info': "!include.template =- t.htmt\n!include.hooks =~ Init(doc) { doc.setSignal('HTTP_DECLINED') }",
  'form.info': '!include.template =- t.htmt\n!include.parameters =- P',
  't.htmt': '[!P__NAMES!] <show-property name="P_u[x]">',
  'index.xdo': 'home',
  'new.xdo': 'new',
  'old.css': Buffer.from('@charset "iso-8859-1"; /* \xe9 */', 'latin1'),
  'new.css': '',
});
const FORM = 'application/x-www-form-urlencoded';
const post = (type, body, headers) => ({ method: 'POST', headers: { 'content-type': type, ...headers }, body });

async function ask(app, path, options) {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  return request(`http://127.0.0.1:${server.address().port}`, path, options).finally(() => server.close());
}

describe.each([
  [4, express4],
  [5, express5],
])('in Express %d', (_version, express) => {
  const long = 'x'.repeat(90_000);

  test.each([
    [post(FORM, 'u[x]=2'), { u: { x: '2' } }],
    [post('application/json', `{"a":"${long}"}`), { a: long }],
    [post('application/json', '{"a":1}', { 'transfer-encoding': 'chunked' }), { a: 1 }],
    [post(FORM, ''), {}],
    [post(FORM, '', { 'transfer-encoding': 'chunked' }), {}],
  ])('the parsers after a declined POST can read it: %#', async (options, wanted) => {
    const parsers = [express.json(), express.urlencoded({ extended: true })];
    const app = express().use(createHandler({ source }), ...parsers, ({ body }, response) => response.json(body));
    expect(JSON.parse((await ask(app, '/no', options)).text)).toEqual(wanted);
  });

  test('a body over the limit is still refused', async () => {
    const app = express().use(createHandler({ source, limits: { bodySize: 10 } }));
    expect((await ask(app, '/form', post(FORM, long, { 'transfer-encoding': 'chunked' }))).status).toBe(413);
  });

  test('a form that an earlier parser has nested keeps its names', async () => {
    const app = express().use(express.urlencoded({ extended: true }), createHandler({ source }));
    expect((await ask(app, '/form', post(FORM, 'u[x]=2&v[0][y]=3&w=4&w=5'))).text).toBe('u[x],v[0][y],w 2');
  });

  test.each([
    ['/', '/docs/'],
    ['/docs', '/docs/'],
    ['/docs', '/'],
  ])('an earlier rewrite counts, mounted at %s with the root %s', async (mount, root) => {
    const rewrite = (incoming, _response, next) => {
      incoming.url = incoming.url.replace('/docs/old', '/docs/new').replace('/start', '/docs/');
      next();
    };
    const app = express().use(rewrite).use(mount, createHandler({ source, root }));
    expect([(await ask(app, '/docs/old?q')).text, (await ask(app, '/start')).text]).toEqual(['new', 'home']);
  });
});

test("a style sheet's own @charset is not overruled", async () => {
  const typeOf = async (path) =>
    (await createHandler({ source }).fetch(new Request(`http://localhost${path}`))).headers.get('content-type');
  expect([await typeOf('/old.css'), await typeOf('/new.css')]).toEqual(['text/css', 'text/css; charset=utf-8']);
});
