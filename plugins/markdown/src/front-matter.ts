import { type DataRecord, XdoError } from '@xdo/core';
import { parseYaml } from '@xdo/plugin-data';

export interface MarkdownFile {
  readonly fields: DataRecord;
  readonly body: string;
  /** The line of the file at which the body starts. */
  readonly firstLine: number;
}

const CLOSER = /^(?:---|\.\.\.)[ \t]*(?:\n|$)/m;
const LIKE_A_FIELD = /^[\w.-]+:(?:\s|$)/;

export function splitFrontMatter(written: string, file: string): MarkdownFile {
  const text = written.includes('\r') ? written.replace(/\r\n?/g, '\n') : written;
  const plain = { fields: {}, body: text, firstLine: 1 };
  const spoilt = /^(?:[ \t]*\n){0,9}---(?:[ \t]*\n(?:(?!---).*\n)*?---)?[ \t]*(?=[^\S \t\n]\s*$)/my.exec(text)?.[0];
  if (spoilt !== undefined)
    throw new XdoError('There is a no-break space after "---", so it marks no front matter. Remove the space.', {
      code: 'bad-data',
      file,
      line: spoilt.split('\n').length,
    });
  const opener = /^(?:[ \t]*\n){0,9}---[ \t]*\n/.exec(text)?.[0];
  if (opener === undefined) return plain;
  const line = opener.split('\n').length;
  const rest = text.slice(opener.length);
  const closer = CLOSER.exec(rest);
  // A file may also start with a rule, which is written in the same way.
  if (!closer && !LIKE_A_FIELD.test(rest)) return plain;
  if (!closer)
    throw new XdoError('The front matter is never closed. End it with a line of "---".', {
      code: 'bad-data',
      file,
      line: line - 1,
    });

  const yaml = rest.slice(0, closer.index);
  const fields = parseYaml(yaml, file, line) ?? {};
  if (typeof fields !== 'object' || Array.isArray(fields))
    throw new XdoError('Front matter must be lines of "name: value".', { code: 'bad-data', file, line });
  return {
    fields: fields as DataRecord,
    body: rest.slice(closer.index + closer[0].length),
    firstLine: line + yaml.split('\n').length,
  };
}
