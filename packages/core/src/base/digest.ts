import xxhash from 'xxhash-wasm';

let hasher: Awaited<ReturnType<typeof xxhash>> | undefined;

/** Every engine awaits this as it opens. */
export async function prepareDigest(): Promise<void> {
  hasher ??= await xxhash();
}

const PIECE = 1024 * 1024;

/** For change detection only. XXH64 takes a fifth of the time of any hash in `node:crypto`, and a build hashes each page twice. */
export function digest(data: string | Uint8Array): string {
  const hash = hasher as NonNullable<typeof hasher>;
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  if (bytes.length <= PIECE) return hash.h64Raw(bytes).toString(32);
  // The data is copied into the module's memory, which never shrinks.
  const stream = hash.create64();
  for (let at = 0; at < bytes.length; at += PIECE) stream.update(bytes.subarray(at, at + PIECE));
  return stream.digest().toString(32);
}
