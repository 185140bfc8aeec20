import { readFileSync, writeFileSync } from 'node:fs';
import { digest, replaceFile, systemCode } from '@xdo/core/internal';
import { type BuildRecord, type Packed, Packer, Unpacker } from './records.ts';

const FORMAT = 'xdo-cache 1';

type Identity = Readonly<Record<string, string>>;

export interface Cache {
  readonly records: ReadonlyMap<string, BuildRecord>;
  /** Why no record can be trusted, if none can. They still hold what failing pages last collected. */
  readonly reason: string | undefined;
}

export const noCache = (reason: string): Cache => ({ records: new Map(), reason });

/** The file is a line with the format and a checksum, and then JSON. One that cannot be used costs only a full build. */
export function readCache(file: string, identity: Identity): Cache {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    return noCache(systemCode(error) === 'ENOENT' ? 'there is no cache' : 'the cache cannot be read');
  }
  const body = bytes.subarray(bytes.indexOf('\n') + 1);
  if (bytes.toString('latin1', 0, bytes.length - body.length) !== `${FORMAT} ${digest(body)}\n`)
    return noCache('the cache is damaged, or of another version');
  const stored = JSON.parse(body.toString()) as Packed & { readonly identity: Identity };
  const changed = Object.keys({ ...identity, ...stored.identity }).find(
    (name) => identity[name] !== stored.identity[name],
  );
  const records = new Map<string, BuildRecord>();
  for (const record of new Unpacker().unpack(stored)) records.set(record.source, record);
  return { records, reason: changed && `${changed} changed` };
}

export function writeCache(file: string, identity: Identity, records: Iterable<BuildRecord>): void {
  const body = Buffer.from(JSON.stringify({ identity, ...new Packer({ merge: true }).pack(records) }));
  replaceFile(file, (temporary) => {
    writeFileSync(temporary, `${FORMAT} ${digest(body)}\n`);
    writeFileSync(temporary, body, { flag: 'a' });
  });
}
