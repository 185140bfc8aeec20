// A request and its reply, in a form that Node's server, `fetch`, CGI and the dev server's thread all share.

export interface Incoming {
  readonly method: string;
  /** The path and the query, as they were sent. */
  readonly url: string;
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, string | readonly string[] | undefined>>;
  /** The path at which a framework mounted the handler, if it took that off the URL. */
  readonly mount?: string | undefined;
  /** Whether there is other middleware to pass the request on to. */
  readonly canPass?: boolean | undefined;
  /** The body, or `undefined` as soon as it is known to be over `limit`. A framework may have parsed it already. */
  body(limit: number): Promise<Uint8Array | URLSearchParams | undefined>;
  /** CGI variables that the headers do not give, such as `REMOTE_ADDR`. */
  variables(): Readonly<Record<string, string | undefined>>;
}

export interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: Uint8Array | undefined;
  /** A stretch of a file to send in place of a body. `end` is the last byte. */
  readonly file?: { readonly path: string; readonly start: number; readonly end: number } | undefined;
  /** The request is not for the site, so middleware passes it on. */
  readonly isPass?: boolean | undefined;
}

export function header({ headers }: Incoming, name: string): string | undefined {
  const value = headers[name];
  return typeof value === 'object' ? value.join(', ') : value;
}

/** Reads a stream to its end, unless it goes over the limit. */
export async function readLimited(chunks: AsyncIterable<Uint8Array>, limit: number): Promise<Uint8Array | undefined> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) return undefined;
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}
