import { type FileEntry, Reader, ZipReader } from '@zip.js/zip.js/lib/zip-core-native.js';
import { asInputError, InputError } from '../../base/errors.ts';
import { type FileRef, type OpenFile, readRange } from './bytes.ts';

class RangeReader extends Reader<FileRef> {
  constructor(
    private readonly open: OpenFile,
    private readonly file: FileRef,
  ) {
    super(file);
    this.size = file.size;
  }

  override readUint8Array(start: number, length: number) {
    return readRange(this.open, this.file, start, start + length);
  }
}

const damaged = (cause: string) => `the zip archive is damaged (${cause}). Download or zip it again.`;

export async function zipEntries(open: OpenFile, file: FileRef): Promise<FileEntry[]> {
  try {
    const entries = await new ZipReader(new RangeReader(open, file), { useWebWorkers: false }).getEntries();
    return entries.filter((entry) => !entry.directory);
  } catch (error) {
    throw asInputError(file.name, error, damaged);
  }
}

/** `member` is a path, or a position among `zipEntries`. */
export async function* entryChunks(
  open: OpenFile,
  file: FileRef,
  member: string | number,
  name: string,
): AsyncGenerator<Uint8Array> {
  const entry = (await zipEntries(open, file)).find(({ filename }, index) => filename === member || index === member);
  if (!entry) throw new InputError(name, damaged('a member is missing'));
  if (entry.encrypted) throw new InputError(name, 'it is protected by a password. Unzip it first.');

  const pipe = new TransformStream<Uint8Array, Uint8Array>();
  const reader = pipe.readable.getReader();
  let failure: unknown;
  const written = entry.getData(pipe.writable, { checkSignature: true }).catch((error: unknown) => {
    failure = error;
    return reader.cancel().catch(() => {});
  });
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    await written;
    if (failure) throw failure;
  } catch (error) {
    throw asInputError(name, error, damaged);
  } finally {
    await reader.cancel().catch(() => {});
  }
}
