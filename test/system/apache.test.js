import { once } from 'node:events';
import { chmodSync, cpSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { codeBlocks } from '../support/manual.js';
import { request } from '../support/request.js';
import { ROOT, run, scratch, start, until, write } from '../support/scratch.js';

const MODULES = ['mpm_prefork', 'authz_core', 'alias', 'cgi', 'dir', 'rewrite'];

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

test("Apache serves a site through xdo cgi, by the manual's config", async () => {
  const srv = scratch({
    'www/index.xdo': '<wrapper src="_w.xdo">é <a href="a b.xdo">x</a>',
    'www/_w.xdo': '(<wrapper-content>)',
    'www/a b.xdo': 'spaced',
    'www/form.info': '!include.template =- t.htmt\n!include.parameters =- PG',
    'www/t.htmt': '[~G_p~] [~P_a~]',
    'www/s.css': 'p {}',
  });
  // Apache's user may have no way into the checkout, or to this Node.
  for (const name of ['dist', 'package.json', 'packages/cli/bin'])
    cpSync(join(ROOT, name), join(srv, 'web-xdo', name), { recursive: true });
  cpSync(process.execPath, join(srv, 'node'));
  const documented = (name) =>
    codeBlocks('serving.md')
      .find((block) => block.name === name)
      .code.replaceAll('/srv', srv)
      .replace('/usr/bin/node', join(srv, 'node'));
  const port = await freePort();
  write(srv, {
    'cgi/xdo': documented('cgi-script'),
    'httpd.conf': [
      ...MODULES.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`),
      `Listen 127.0.0.1:${port}\nServerName localhost\nPidFile ${srv}/pid\nErrorLog ${srv}/error.log`,
      process.getuid() === 0 ? 'User www-data\nGroup www-data' : '',
      documented('apache'),
    ].join('\n'),
  });
  await run(srv, 'chmod', '-R', 'a+rX', '.');
  chmodSync(join(srv, 'cgi/xdo'), 0o755);

  // In a process group of its own, since Apache signals its whole group as it stops.
  const apache = start('setsid', ['/usr/sbin/apache2', '-d', srv, '-f', 'httpd.conf', '-DFOREGROUND']);
  const get = (path, options) => request(`http://127.0.0.1:${port}`, path, options);
  try {
    await until(() => get('/s.css').catch(() => undefined));
    expect(await get('/')).toMatchObject({
      status: 200,
      text: '(é <a href="a b.xdo">x</a>)',
      headers: { 'content-type': 'text/html; charset=utf-8' },
    });
    expect((await get('/a%20b.xdo')).text).toBe('spaced');
    const form = { method: 'POST', headers: { 'content-type': 'application/x-www-form-urlencoded' }, body: 'a=%3C' };
    expect((await get('/form.info?p=/index.xdo', form)).text).toBe('/index.xdo &lt;');
    const refused = ['/cgi-bin/xdo?p=/index.xdo', '/cgi-bin/xdo/index.xdo', '/_w.xdo', '/t.htmt'];
    expect(await Promise.all(refused.map(async (path) => (await get(path)).status))).toEqual([403, 403, 404, 404]);
  } finally {
    apache.child.kill('SIGTERM');
    await apache.ended;
  }
});
