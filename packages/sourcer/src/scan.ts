import { type BlockSign, Closers } from './closers.ts';
import { Lines } from './lines.ts';
import { fieldNameEnd } from './names.ts';
import { Value } from './value.ts';
import { shrink, skipIndent, skipLineEnd, skipSpace, unindent, withoutCloserIndent } from './white-space.ts';

export type Field = readonly [name: string, value: Value];

/** Something wrong in the field format, with its line. */
export interface FieldProblem {
  readonly code: 'unclosed-block' | 'field-syntax';
  readonly message: string;
  readonly line: number;
}

export interface Scan {
  readonly fields: Field[];
  readonly warnings: FieldProblem[];
  /** An unclosed block, at which the scan stopped. */
  readonly error: FieldProblem | undefined;
}

const BLOCK_FORMS = { '': unindent, '-': shrink, '~': withoutCloserIndent } as const;

const ODD_SPACE_NAME = 'a no-break space, or another that only looks like a space';

/** The name of the field that a line would start, if all its spaces were plain ones. */
function spoiltField(line: string): string | undefined {
  const mended = line
    .slice(0, 300)
    .replace(/[\s\u200b]/g, ' ')
    .trimStart();
  const end = fieldNameEnd(mended, 0);
  return end > 0 && /^ *=[=~-]/.test(mended.slice(end)) ? mended.slice(0, end) : undefined;
}

/** Reads the fields of a document in the order written, in time linear in its length. */
export function scanFields(text: string, file?: string): Scan {
  const fields: Field[] = [];
  const warnings: FieldProblem[] = [];
  const lines = new Lines(text);
  const closers = new Closers(text);

  for (let at = skipSpace(text, text.startsWith('\uFEFF') ? 1 : 0); at < text.length; at = skipSpace(text, at)) {
    const nameStart = at;
    const nameStop = fieldNameEnd(text, nameStart);
    const line = lines.numberAt(nameStart);
    const signs = skipSpace(text, nameStop);
    at = lines.endAt(nameStart);
    if (nameStop === nameStart || text[signs] !== '=') {
      const spoilt = signs < at && text.charCodeAt(signs) >= 0xa0 ? spoiltField(text.slice(nameStart, at)) : undefined;
      if (spoilt !== undefined) {
        const message = `This line has ${ODD_SPACE_NAME}, so it is a comment and not the field "${spoilt}". Type a plain space.`;
        warnings.push({ code: 'field-syntax', message, line });
      }
      continue;
    }

    const name = text.slice(nameStart, nameStop);
    const onNameLine = signs < at;
    const second = text[signs + 1];
    if (second === '-' || second === '~') {
      at = lines.endAt(signs);
      const rest = text.slice(signs + 2, at);
      const origin = { file, line, textLine: lines.numberAt(signs) };
      fields.push([name, Value.source(second === '-' ? shrink(rest) : rest, origin)]);
      continue;
    }
    if (second !== '=') {
      const message = `"${name} =" starts no field, so this line is a comment. Write "${name} =- text".`;
      if (onNameLine) warnings.push({ code: 'field-syntax', message, line });
      continue;
    }

    const third = text[signs + 2];
    const sign: BlockSign = third === '-' || third === '~' ? third : '';
    const opened = signs + 2 + sign.length;
    const closer = closers.find(sign, name, opened);
    if (closer) {
      const start = sign === '~' ? skipLineEnd(text, skipIndent(text, opened)) : skipSpace(text, opened);
      const origin = { file, line, textLine: lines.numberAt(start) };
      fields.push([name, Value.source(BLOCK_FORMS[sign](text.slice(start, closer.start)), origin)]);
      at = lines.endAt(closer.end);
      continue;
    }
    const message = `The block "${name}" is never closed. End it with "${sign}== ${name}".`;
    at = lines.endAt(signs);
    if (skipIndent(text, opened) === at) {
      const advice = /==\u00a0|\u00a0[~-]?==/.test(text) ? ` Does its closer have ${ODD_SPACE_NAME}?` : '';
      return { fields, warnings, error: { code: 'unclosed-block', message: message + advice, line } };
    }
    if (onNameLine && third !== '=') warnings.push({ code: 'field-syntax', message, line });
  }
  return { fields, warnings, error: undefined };
}
