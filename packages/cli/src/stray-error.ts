import { fileURLToPath } from 'node:url';
import { type Diagnostic, XdoError } from '@xdo/core';
import { messageOf } from '@xdo/core/base';

const OWN_FOLDER = fileURLToPath(new URL('.', import.meta.url));

/** An error that nothing was waiting for. No plugin's name comes with it, so its stack must tell whose it is. */
export function strayError(error: unknown): Diagnostic {
  const frames = String((error as Error | undefined)?.stack).matchAll(
    /^ +at (?:.*\()?((?:file:)?\/.*):(\d+):(\d+)\)?$/gm,
  );
  const [, file, line, column] = [...frames].find(([, path]) => !path?.startsWith(OWN_FOLDER)) ?? [];
  const place = file && {
    file: file.startsWith('file:') ? fileURLToPath(file) : file,
    line: Number(line),
    column: Number(column),
  };
  return new XdoError(`Code that nothing was waiting for failed: ${messageOf(error)}`, { cause: error, ...place })
    .diagnostic;
}
