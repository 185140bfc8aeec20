import { digest, toXdoError } from '@xdo/core/base';
import type { MadeFile } from '@xdo/core/files';
import { type Draft, failedRecord } from './make-page.ts';
import type { MadeOutput } from './records.ts';
import type { Writer } from './writer.ts';

/** Writes the files that pages make, each once however many pages of this thread need it. */
export class MadeFiles {
  readonly #writer: Writer;
  readonly #written = new Map<string, Promise<MadeOutput>>();

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  write(file: MadeFile): Promise<MadeOutput> {
    const written = this.#written.get(file.path) ?? this.#write(file);
    this.#written.set(file.path, written);
    return written;
  }

  /** A page whose files cannot all be made fails, and is not written. */
  async complete({ record, parcel }: Draft, files: Iterable<MadeFile>): Promise<Draft> {
    const made: MadeOutput[] = [];
    try {
      for (const file of files) made.push(await this.write(file));
      return { record: { ...record, made }, parcel };
    } catch (error) {
      const failed = failedRecord(record.id, [...record.diagnostics, toXdoError(error).diagnostic], {
        ...record,
        made,
      });
      return { record: failed, parcel: undefined };
    }
  }

  async #write(file: MadeFile): Promise<MadeOutput> {
    const content = await file.make();
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    return [file.path, digest(bytes), this.#writer.writeMade(file.path, bytes).stamp];
  }
}
