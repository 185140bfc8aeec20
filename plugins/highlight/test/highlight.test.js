import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderSite } from 'web-xdo/testing';
import { contentOf } from '../../../test/support/pages.js';
import { ROOT } from '../../../test/support/scratch.js';

const options = { plugins: ['web-xdo/plugins/highlight'] };
const textOf = (markup) =>
  markup
    .replace(/<[^>]*>/g, '')
    .replaceAll('&#x3C;', '<')
    .replaceAll('&#x26;', '&')
    .trim();

test('it colours its content, which is taken as it is, less its indent', async () => {
  const content = await contentOf(
    '<code-block lang="js">\n    if (a)\n      b = "<path>[~c~]";\n</code-block>',
    options,
  );
  expect(content).toMatch(/<span style="color:#\w+">if<\/span>/);
  expect(textOf(content)).toBe('if (a)\n  b = "<path>[~c~]";');
});

test('a file needs no end tag, and is tracked', async () => {
  const { content, filesRead } = await renderSite(
    { 'index.xdo': '<code-block src="a.css">.', 'a.css': 'p {}' },
    options,
  );
  expect([textOf(content), filesRead]).toEqual(['p {}.', ['a.css', 'index.xdo']]);
});

test('fenced code goes through it, whatever it holds', async () => {
  const code = '</code-block> &amp; [!a!]';
  const { content, diagnostics } = await renderSite({ 'a.md': `\n\`\`\`klingon\n${code}\n\`\`\`` }, options);
  expect(textOf(content)).toBe(code);
  expect(diagnostics).toMatchObject([{ code: 'unknown-language', line: 2 }]);
});

test('two themes follow the colour scheme, which needs the shiki that the package asks for', async () => {
  const plugins = [['web-xdo/plugins/highlight', { theme: { light: 'github-light', dark: 'github-dark' } }]];
  expect(await contentOf('<code-block lang="js">if</code-block>', { plugins })).toContain('color:light-dark(#');
  expect(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).peerDependencies.shiki).toBe('>=3.5');
});

test("with anyTags, xdo's tags are coloured as any other", async () => {
  const shown = (name) =>
    contentOf(`<code-block lang="html"><${name}></code-block>`, {
      plugins: [['web-xdo/plugins/highlight', { anyTags: true }]],
    });
  expect((await shown('include')).replace('include', 'div')).toBe(await shown('div'));
});
