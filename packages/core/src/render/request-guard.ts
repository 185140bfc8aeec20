import { BoundedCache } from '../bounded-cache.ts';
import { HTML } from '../content-type.ts';
import { locate } from '../diagnostics/error.ts';
import { requestText } from '../diagnostics/messages.ts';
import { decodeEntities } from '../escape.ts';
import { decodePlace, FENCE_OPEN, FENCED } from '../fence.ts';
import type { Render, Where } from './render.ts';
import { type Hole, type Survey, survey } from './request-survey.ts';

interface Piece extends Hole {
  readonly text: string;
  readonly where: Where | undefined;
}

const SAFE_SCHEMES = new Set(['http', 'https', 'mailto', 'tel']);
const CODE_SCHEMES = new Set(['javascript', 'vbscript', 'data']);

/** The scheme as a browser reads it. */
function schemeOf(url: string): string | undefined {
  const cleaned = decodeEntities(url).replace(/^[\0- ]+|[\t\n\r]/g, '');
  return /^([a-z][a-z\d+.-]*):/i.exec(cleaned)?.[1]?.toLowerCase();
}

/** The last survey of each page: from one request to the next, only the request text is likely to differ. */
const surveys = new BoundedCache<{ skeleton: string; shape: string; survey: Survey }>(
  8_000_000,
  ({ skeleton }) => skeleton.length + 100,
);

function surveyOf(path: string, skeleton: string, pieces: readonly Piece[], isHtml: boolean): Survey {
  let shape = String(isHtml);
  for (const { at, isJson } of pieces) shape += (isJson ? 'j' : ' ') + at;
  const known = surveys.get(path);
  if (known?.shape === shape && known.skeleton === skeleton) return known.survey;
  return surveys.set(path, { skeleton, shape, survey: survey(skeleton, pieces, isHtml) }).survey;
}

function refuse(piece: Piece | undefined, what: string): never {
  throw piece?.where ? locate(requestText(what), piece.where) : requestText(what);
}

/** With the author's `>` after it, a visitor's `--` or `]]` would end a comment or a CDATA section. */
function harmless({ text, at, isJson }: Piece, skeleton: string): string {
  if (isJson || !/[-!?\]]$/.test(text) || !/^[-!\]x]*>/.test(skeleton.slice(at + 1, at + 20))) return text;
  return `${text.slice(0, -1)}&#${text.charCodeAt(text.length - 1)};`;
}

/** Judges each piece of request text by where it has landed in a finished page, and takes the fences away. */
export function guardRequestText(content: string, path: string, { places, contentType }: Render): string {
  if (!content.includes(FENCE_OPEN)) return content;
  const pieces: Piece[] = [];
  let removed = 0;
  const skeleton = content.replace(FENCED, (whole: string, digits: string, text: string, offset: number) => {
    const place = places[decodePlace(digits) ?? -1];
    pieces.push({ at: offset - removed, text, isJson: place?.isJson ?? false, where: place?.where });
    removed += whole.length - 1;
    return 'x';
  });
  const { fault, urls } = surveyOf(path, skeleton, pieces, contentType === HTML);
  if (fault) refuse(pieces[fault.hole], fault.what);

  let at = 0;
  let next = 0;
  const restoreTo = (end: number): string => {
    let text = '';
    for (let piece = pieces[next]; piece && piece.at < end; piece = pieces[++next]) {
      text += skeleton.slice(at, piece.at) + harmless(piece, skeleton);
      at = piece.at + 1;
    }
    text += skeleton.slice(at, end);
    at = end;
    return text;
  };
  let output = '';
  for (const { start, end } of urls) {
    output += restoreTo(start);
    const authors = schemeOf(skeleton.slice(start, pieces[next]?.at));
    if (CODE_SCHEMES.has(authors ?? '')) refuse(pieces[next], `stand in a ${authors}: URL`);
    const url = restoreTo(end);
    const scheme = schemeOf(url);
    if (authors !== undefined || scheme === undefined || SAFE_SCHEMES.has(scheme)) output += url;
  }
  return output + restoreTo(skeleton.length);
}
