// The cache is lines of `FORMAT CHECKSUM JSON`. The first has every record; a small rebuild appends one with its own.
// Each record can be checked by itself, so a line that is lost costs only a rebuild of its pages.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { digest, replaceFile, systemCode } from '@xdo/core/base';
import { type BuildRecord, type Packed, Packer, Unpacker } from './records.ts';

const FORMAT = 'xdo-cache 1';
const HEAD = new RegExp(`^${FORMAT} (\\w+) `);

type Identity = Readonly<Record<string, string>>;

export interface Cache {
  readonly records: ReadonlyMap<string, BuildRecord>;
  /** Why no record can be trusted, if none can. They still hold what failing pages last collected. */
  readonly reason: string | undefined;
  /** Whether it is whole, and has not yet grown by so much that it is better written anew. */
  readonly canGrow: boolean;
}

export const noCache = (reason: string): Cache => ({ records: new Map(), reason, canGrow: false });

function parseLine(line: Buffer): (Packed & { readonly identity: Identity }) | undefined {
  const [head = '', checksum] = HEAD.exec(line.toString('latin1', 0, 40)) ?? [];
  const body = line.subarray(head.length);
  return checksum === digest(body) ? (JSON.parse(body.toString()) as Packed & { identity: Identity }) : undefined;
}

export function readCache(file: string, identity: Identity): Cache {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    return noCache(systemCode(error) === 'ENOENT' ? 'there is no cache' : 'the cache cannot be read');
  }
  const records = new Map<string, BuildRecord>();
  let changed: string | undefined;
  let at = 0;
  for (let end = bytes.indexOf('\n'); end !== -1; end = bytes.indexOf('\n', at)) {
    const stored = parseLine(bytes.subarray(at, end));
    if (!stored) break;
    changed ??= Object.keys({ ...identity, ...stored.identity }).find(
      (name) => identity[name] !== stored.identity[name],
    );
    for (const record of new Unpacker().unpack(stored)) records.set(record.source, record);
    at = end + 1;
  }
  if (at === 0) return noCache('the cache is damaged, or of another version');
  return {
    records,
    reason: changed && `${changed} changed`,
    canGrow: at === bytes.length && at < bytes.indexOf('\n') * 1.2,
  };
}

function formatLine(identity: Identity, records: Iterable<BuildRecord>): Buffer {
  const body = Buffer.from(JSON.stringify({ identity, ...new Packer().pack(records) }));
  return Buffer.concat([Buffer.from(`${FORMAT} ${digest(body)} `), body, Buffer.from('\n')]);
}

export function writeCache(file: string, identity: Identity, records: Iterable<BuildRecord>): void {
  replaceFile(file, (temporary) => writeFileSync(temporary, formatLine(identity, records)));
}

export function growCache(file: string, identity: Identity, records: readonly BuildRecord[]): void {
  if (records.length > 0) appendFileSync(file, formatLine(identity, records));
}
