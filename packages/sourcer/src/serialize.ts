import { isFieldName } from './names.ts';
import { type Field, scanFields } from './scan.ts';
import type { Value } from './value.ts';

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '[': '&#91;',
  ']': '&#93;',
};
// Brackets too, where they could be half of a mark, here or with the neighbouring part.
const ACTIVE = /[&<>"']|\[(?=[~!]|$)|(?<=[~!]|^)\]/g;

/** A value as it is stored. It will be read back as source, so text must be made inert. */
function stored(value: Value): string {
  const inert = (text: string): string => text.replace(ACTIVE, (character) => ESCAPES[character] ?? character);
  let result = '';
  for (const { kind, text } of value.parts) {
    if (kind === 'source' || kind === 'markup') result += text;
    // Nor may it complete a mark or a tag that the part before it began.
    else if (/[[<][^\s>\]]*$/.test(result.slice(-200)))
      result += inert(text).replace(/^[^&]/u, (first) => `&#${first.codePointAt(0)};`);
    else result += inert(text);
  }
  return result;
}

function serializeField([name, value]: Field): string {
  if (!isFieldName(name)) throw new RangeError(`${JSON.stringify(name)} cannot be the name of a field.`);
  if (name.startsWith('!') && value.parts.some(({ kind }) => kind === 'request'))
    throw new RangeError(`The command "${name}" holds text from a request.`);
  const text = stored(value);
  if (!/[\r\n]/.test(text)) return `${name} =~${text}\n`;
  // After a value's own CR, a bare LF would be read as one line end with it.
  const block = `${name} ==~\n${text}${text.endsWith('\r') ? '\r\n' : '\n'}~== ${name}\n`;
  if (scanFields(block).fields[0]?.[1].toString() !== text)
    throw new RangeError(`The value of "${name}" holds its own closer, "~== ${name}".`);
  return block;
}

/** Writes fields so that parsing gives the same strings. Throws a `RangeError` for one that cannot be written so. */
export function serializeFields(fields: readonly Field[]): string {
  return fields.map(serializeField).join('');
}
