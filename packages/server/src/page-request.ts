import type { Limits, PageRequest } from '@xdo/core';
import { loadBusboy, loadCookie } from '@xdo/libraries';
import { header, type Incoming } from './exchange.ts';
import { Refusal } from './replies.ts';

type Fields = Iterable<readonly [string, string]>;

const tooMany = ({ requestFields }: Limits): Refusal => new Refusal(413, `A request may have ${requestFields} fields.`);

/** Counts without parsing, so that a query that no page reads costs next to nothing. */
export function checkFieldCount(encoded: string, limits: Limits): void {
  if (encoded.length <= limits.requestFields) return;
  let count = 0;
  for (const _ of encoded.matchAll(/[^&]+/g)) if (++count > limits.requestFields) throw tooMany(limits);
}

/** An uploaded file gives its name as the value; its content is dropped. */
async function parseMultipart(body: Uint8Array, contentType: string, limits: Limits): Promise<Fields> {
  const fields: [string, string][] = [];
  await new Promise((resolve, reject) => {
    const add = (name: string | undefined, value: string | undefined): void => {
      if (fields.push([name ?? '', value ?? '']) > limits.requestFields) reject(tooMany(limits));
    };
    const sizes = { fieldSize: limits.bodySize, fieldNameSize: limits.bodySize };
    loadBusboy()({ headers: { 'content-type': contentType }, defParamCharset: 'utf8', limits: sizes })
      .on('field', add)
      .on('file', (name, stream, { filename }) => {
        stream.on('error', reject).resume();
        add(name, filename);
      })
      .on('error', reject)
      .on('close', resolve)
      .end(body);
  }).catch((error: unknown) => {
    throw error instanceof Refusal ? error : new Refusal(400, 'The form is malformed.');
  });
  return fields;
}

export async function readFields(incoming: Incoming, limits: Limits): Promise<Fields> {
  const isAnnouncedLarge = Number(header(incoming, 'content-length')) > limits.bodySize;
  const body = isAnnouncedLarge
    ? undefined
    : await incoming.body(limits.bodySize).catch(() => Promise.reject(new Refusal(400, 'The body ended early.')));
  if (!body) throw new Refusal(413, `A body may have ${limits.bodySize} bytes.`);
  if (body instanceof URLSearchParams) {
    if (body.size > limits.requestFields) throw tooMany(limits);
    return body;
  }
  const contentType = header(incoming, 'content-type') ?? '';
  if (/^multipart\/form-data/i.test(contentType)) return parseMultipart(body, contentType, limits);
  if (!/^application\/x-www-form-urlencoded/i.test(contentType)) return [];
  const encoded = Buffer.from(body).toString();
  checkFieldCount(encoded, limits);
  return new URLSearchParams(encoded);
}

/** As RFC 3875 advises, credentials are left out. So is `Proxy`, which as `HTTP_PROXY` would pass for the server's own. */
const HIDDEN_HEADERS = new Set(['authorization', 'proxy-authorization', 'proxy']);

/** The request as a page sees it. Cookies and variables are worked out only if the page asks for them. */
export class ServedRequest implements PageRequest {
  readonly query: string;
  readonly body: Fields | undefined;
  readonly #incoming: Incoming;
  readonly #path: string;

  constructor(incoming: Incoming, path: string, query: string, body: Fields | undefined) {
    this.query = query;
    this.body = body;
    this.#incoming = incoming;
    this.#path = path;
  }

  get cookies(): Record<string, string | undefined> {
    return loadCookie().parse(header(this.#incoming, 'cookie') ?? '');
  }

  get variables(): Record<string, string | undefined> {
    const incoming = this.#incoming;
    const { method, url, mount = '' } = incoming;
    const variables: Record<string, string | undefined> = {
      GATEWAY_INTERFACE: 'CGI/1.1',
      REQUEST_METHOD: method,
      REQUEST_URI: mount + url,
      SCRIPT_NAME: mount + this.#path,
      QUERY_STRING: this.query,
      SERVER_NAME: header(incoming, 'host')?.replace(/:\d*$/, ''),
      CONTENT_TYPE: header(incoming, 'content-type'),
      CONTENT_LENGTH: header(incoming, 'content-length'),
    };
    // With an underscore, a header could pass for one that a proxy in front has set.
    for (const name of Object.keys(incoming.headers))
      if (!HIDDEN_HEADERS.has(name) && /^[a-z\d-]+$/.test(name))
        variables[`HTTP_${name.toUpperCase().replaceAll('-', '_')}`] = header(incoming, name);
    return { ...variables, ...incoming.variables() };
  }
}
