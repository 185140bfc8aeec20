import { type Data, type DataRecord, XdoError } from '@xdo/core';
import { loadToml } from '@xdo/libraries';
import { asWritten } from './as-written.ts';
import { ODD_SPACE, oddSpaceAdvice } from './odd-spaces.ts';

/** A string, a comment, a bare word or a date with a space in it, or a sign that says whether a key or a value is next. */
const TOKEN =
  /"""(?:\\[^]|[^])*?"{3,5}|'{3}[^]*?'{3,5}|"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|#.*|[\w+:.-]+(?:(?<=-\d\d) \d\d:[\w+:.-]+)?|[=[\]{},\n]/g;
/** Starts a string that stands for a number or a date. */
const LITERAL = '\uFDEF';

/** Puts each number and date of valid TOML into a string, so that the parser keeps it as it is written. */
function withLiteralsQuoted(text: string): string {
  const open: string[] = [];
  let isValue = false;
  return text.replace(TOKEN, (token) => {
    if (token === '=') isValue = true;
    else if (token === '{' || (token === '[' && isValue)) isValue = open.push(token) > 0 && token === '[';
    else if (token === ']' || token === '}') isValue = open.pop() !== undefined;
    else if (token === ',') isValue = open.at(-1) === '[';
    else if (token === '\n') isValue &&= open.length > 0;
    else if (isValue && /^[\d+-]|^(?:inf|nan)$/.test(token)) return `"${LITERAL}${token}"`;
    return token;
  });
}

function toData(parsed: unknown): Data {
  if (typeof parsed === 'string') return parsed.startsWith(LITERAL) ? asWritten(parsed.slice(1)) : parsed;
  if (Array.isArray(parsed)) return parsed.map(toData);
  if (typeof parsed !== 'object' || parsed === null) return parsed as Data;
  return Object.fromEntries(Object.entries(parsed).map(([key, item]) => [key, toData(item)]));
}

/** TOML as data, in which dates and numbers print as they are written. `firstLine` is the text's line in `file`. */
export function parseToml(written: string, file: string, firstLine = 1): DataRecord {
  const text = written.replace(/\r(?!\n)/g, '\n');
  const { parse } = loadToml();
  try {
    const parsed = parse(text, { integersAsBigInt: 'asNeeded' });
    const quoted = withLiteralsQuoted(text);
    return toData(quoted === text ? parsed : parse(quoted)) as DataRecord;
  } catch (error) {
    const { message, line = 1, column } = error as Error & { line?: number; column?: number };
    const reason = message.replace(/^Invalid TOML document: |\n.*/gs, '');
    const odd = ODD_SPACE.exec(text.split('\n')[line - 1]?.replace(/["'#].*/, '') ?? '')?.[0];
    throw new XdoError(`This is not valid TOML: ${reason}.${odd ? ` ${oddSpaceAdvice(odd)}` : ''}`, {
      code: 'bad-data',
      cause: error,
      file,
      line: firstLine + line - 1,
      column,
    });
  }
}
