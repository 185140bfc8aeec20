import { definePlugin, type Plugin } from '@xdo/core';
import { fileTag, tagNameOf } from './file-tag.ts';

export { fileTags } from './file-tags.ts';

/** Makes `_tags/NAME.xdo` define `<NAME>`. On by default. */
export default function components(): Plugin {
  return definePlugin({
    name: 'web-xdo/plugins/components',
    apply({ hooks, settings }) {
      hooks.resolveTag.tap('components', (name, files) => {
        const fileName = files.list('/_tags').find((candidate) => tagNameOf(candidate) === name);
        if (fileName === undefined) return undefined;
        return fileTag(`_tags/${fileName}`, `${settings.root}_tags/${encodeURIComponent(fileName)}`);
      });
    },
  });
}
