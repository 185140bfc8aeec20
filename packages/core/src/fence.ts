// Where request text may stand depends on the markup around it, which can come from any file, value or plugin.
// So it is printed between two noncharacters, and judged once the page is whole (render/request-guard.ts).
// The opening one is followed by the number of the place that printed it, in hexadecimal noncharacters.

export const FENCE_OPEN = '\uFDD0';
const FENCE_CLOSE = '\uFDD1';
const DIGIT_ZERO = 0xfde0;

/** Matches fenced text: group 1 is the place, group 2 the text. */
export const FENCED = /\uFDD0([\uFDE0-\uFDEF]*)([^\uFDD0-\uFDEF]*)\uFDD1/g;

function encodePlace(place: number): string {
  const digit = String.fromCharCode(DIGIT_ZERO + (place % 16));
  return place < 16 ? digit : encodePlace(Math.floor(place / 16)) + digit;
}

export function decodePlace(digits: string): number | undefined {
  if (digits === '') return undefined;
  let place = 0;
  for (const digit of digits) place = place * 16 + digit.charCodeAt(0) - DIGIT_ZERO;
  return place;
}

export function fence(text: string, place?: number): string {
  // A visitor must not be able to close the fence.
  const inert = text.replace(/[\uFDD0-\uFDEF]/g, '\uFFFD');
  return FENCE_OPEN + (place === undefined ? '' : encodePlace(place)) + inert + FENCE_CLOSE;
}

/** Gives a place to the fences that `html` made, since it knows none. */
export function placeFences(markup: string, place: () => number): string {
  if (!markup.includes(FENCE_OPEN)) return markup;
  return markup.replace(/\uFDD0(?![\uFDE0-\uFDEF])/g, () => FENCE_OPEN + encodePlace(place()));
}

export function withoutFences(markup: string): string {
  return markup.includes(FENCE_OPEN) ? markup.replace(FENCED, '$2') : markup;
}
