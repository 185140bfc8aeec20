import { join } from 'node:path';
import { fileTags } from 'web-xdo';
import { contentOf, errorOf, withTags } from '../../../test/support/pages.js';
import { scratch } from '../../../test/support/scratch.js';

test('a file tag takes src as a parameter, works under a root, and can replace a built-in tag', async () => {
  const files = {
    'a/index.xdo': '<Pic src="x"><xdo-test>',
    '_tags/pic.XDO': '([~param.src~])',
    '_tags/xdo-test.xdo': 'mine',
  };
  expect(await contentOf(files, { root: '/a/' })).toBe('(x)mine');
});

test('a file tag that uses itself is a cycle', async () => {
  expect(await errorOf({ 'index.xdo': '<x-a>', '_tags/x-a.xdo': '<x-a>' })).toMatchObject({
    code: 'cycle',
    file: '_tags/x-a.xdo',
  });
});

test("a pack's files can read the pack, but its content and the site cannot", async () => {
  const folder = scratch({
    'pack/package.json': '{}',
    'pack/tags/x-card.xdo': '<include src="../parts/top.xdo"><wrapper-content>',
    'pack/tags/x-out.xdo': '<include src="../../secret.txt">',
    'pack/parts/top.xdo': '<include src="word.txt">',
    'pack/parts/word.txt': 'top ',
    'secret.txt': '',
  });
  const options = withTags(fileTags(join(folder, 'pack/tags')));
  expect(await contentOf('<x-card>text</x-card>', options)).toBe('top text');
  expect(await errorOf('<x-out>', options)).toMatchObject({ code: 'outside-site' });
  expect(await errorOf(`<x-card><include src="..${folder}/pack/parts/word.txt"></x-card>`, options)).toMatchObject({
    code: 'outside-site',
  });
});
