const ASCII_NAME = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w.:-]/.test(String.fromCharCode(code))));
const OTHER_SCRIPT = /[\p{L}\p{M}\p{Nd}]/uy;

/** The end of the run of name characters that starts at `from`. */
export function nameEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code < 128) {
      if (ASCII_NAME[code] === 0) break;
      at++;
    } else {
      OTHER_SCRIPT.lastIndex = at;
      if (!OTHER_SCRIPT.test(text)) break;
      at = OTHER_SCRIPT.lastIndex;
    }
  }
  return at;
}

/** As `nameEnd`, with the `!` of a command allowed in front. */
export function fieldNameEnd(text: string, from: number): number {
  const start = text.charCodeAt(from) === 0x21 ? from + 1 : from;
  const end = nameEnd(text, start);
  return end === start ? from : end;
}

export function isFieldName(name: string): boolean {
  return name !== '' && fieldNameEnd(name, 0) === name.length;
}
