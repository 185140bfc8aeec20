import { BoundedCache } from '../bounded-cache.ts';
import { HtmlScanner } from '../compile/html-scanner.ts';
import type { AttributeNode } from '../compile/nodes.ts';
import { locate } from '../diagnostics/error.ts';
import { requestText } from '../diagnostics/messages.ts';
import { decodeEntities } from '../escape.ts';
import { decodePlace, FENCE_OPEN, FENCED } from '../fence.ts';
import type { Where } from './render.ts';

const URL_ATTRIBUTES = new Set(
  'href xlink:href src srcset action formaction poster cite data background ping manifest longdesc codebase'.split(' '),
);
/** SVG's `<set>` and `<animate>` can put these into an `href`. */
const ANIMATED_VALUES = new Set(['to', 'from', 'by', 'values']);
const SAFE_SCHEMES = new Set(['http', 'https', 'mailto', 'tel']);

/** What is known from the markup alone, with a letter in the place of each piece of request text. */
interface Survey {
  readonly fault?: { readonly hole: number; readonly what: string };
  /** The URL attributes that hold request text, in order. */
  readonly urls: readonly { readonly start: number; readonly end: number }[];
}

function forbiddenIn(tag: string, { name, quote }: AttributeNode): string | undefined {
  if (!quote) return 'stand in a tag outside quotes';
  const isCode = name.startsWith('on') || name === 'style' || name === 'srcdoc';
  const isAnimation = (tag === 'set' || tag === 'animate') && ANIMATED_VALUES.has(name);
  return isCode || isAnimation ? `stand in the attribute "${name}"` : undefined;
}

function survey(skeleton: string, holes: readonly number[]): Survey {
  const urls: { start: number; end: number }[] = [];
  const scanner = new HtmlScanner(skeleton, () => false);
  let code: string | undefined;
  let hole = 0;
  while (hole < holes.length) {
    const found = scanner.next();
    const start = found ? scanner.start : skeleton.length;
    for (; (holes[hole] ?? Infinity) < start; hole++)
      if (code) return { urls, fault: { hole, what: `stand in a <${code}>` } };
    for (; found && (holes[hole] ?? Infinity) < scanner.end; hole++) {
      const at = holes[hole] as number;
      const attribute = found === 'start' ? scanner.attributes.find((each) => at < each.valueEnd) : undefined;
      const what =
        attribute && at >= attribute.valueStart
          ? forbiddenIn(scanner.name, attribute)
          : 'stand in a tag outside quotes';
      if (what) return { urls, fault: { hole, what } };
      if (attribute && URL_ATTRIBUTES.has(attribute.name) && urls.at(-1)?.start !== attribute.valueStart)
        urls.push({ start: attribute.valueStart, end: attribute.valueEnd });
    }
    // A browser ignores the slash of `<script/>`, so what follows one is code until its end tag.
    if (found === 'start' && (scanner.name === 'script' || scanner.name === 'style')) code ??= scanner.name;
    else if (found === 'end' && scanner.name === code) code = undefined;
  }
  return { urls };
}

/** The scheme as a browser reads it. */
function schemeOf(url: string): string | undefined {
  const cleaned = decodeEntities(url).replace(/^[\0- ]+|[\t\n\r]/g, '');
  return /^([a-z][a-z\d+.-]*):/i.exec(cleaned)?.[1]?.toLowerCase();
}

/** The last survey of each page: from one request to the next, only the request text is likely to differ. */
const surveys = new BoundedCache<{ skeleton: string; holes: string; survey: Survey }>(
  8_000_000,
  ({ skeleton }) => skeleton.length + 100,
);

/** Judges each piece of request text by where it has landed in a finished page, and takes the fences away. */
export function guardRequestText(content: string, path: string, places: readonly Where[]): string {
  if (!content.includes(FENCE_OPEN)) return content;
  const holes: number[] = [];
  const pieces: { readonly text: string; readonly place: string }[] = [];
  let removed = 0;
  const skeleton = content.replace(FENCED, (whole: string, place: string, text: string, offset: number) => {
    holes.push(offset - removed);
    pieces.push({ text, place });
    removed += whole.length - 1;
    return 'x';
  });
  const refuse = (hole: number, what: string): never => {
    const where = places[decodePlace(pieces[hole]?.place ?? '') ?? -1];
    throw where ? locate(requestText(what), where) : requestText(what);
  };

  let known = surveys.get(path);
  if (known?.skeleton !== skeleton || known.holes !== holes.join())
    known = surveys.set(path, { skeleton, holes: holes.join(), survey: survey(skeleton, holes) });
  const { fault, urls } = known.survey;
  if (fault) refuse(fault.hole, fault.what);

  let at = 0;
  let hole = 0;
  const restoreTo = (end: number): string => {
    let text = '';
    for (; (holes[hole] ?? Infinity) < end; hole++) {
      text += skeleton.slice(at, holes[hole]) + (pieces[hole]?.text ?? '');
      at = (holes[hole] as number) + 1;
    }
    text += skeleton.slice(at, end);
    at = end;
    return text;
  };
  let output = '';
  for (const { start, end } of urls) {
    output += restoreTo(start);
    const authors = schemeOf(skeleton.slice(start, holes[hole]));
    if (authors === 'javascript' || authors === 'vbscript' || authors === 'data')
      refuse(hole, `stand in a ${authors}: URL`);
    const url = restoreTo(end);
    const scheme = schemeOf(url);
    if (authors !== undefined || scheme === undefined || SAFE_SCHEMES.has(scheme)) output += url;
  }
  return output + restoreTo(skeleton.length);
}
