/** Spaces that come along from a web page or a word processor, and that no format takes for white space. */
export const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u205f\u3000]/;

export function oddSpaceAdvice(space: string): string {
  const code = space.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  const name = /[\u00a0\u2007\u202f]/.test(space) ? 'a no-break space' : 'an unusual space';
  return `This is ${name} (U+${code}), which only looks like a space. Type a plain one in its place.`;
}
