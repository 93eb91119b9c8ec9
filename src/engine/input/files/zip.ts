import { type FileEntry, Reader, ZipReader } from '@zip.js/zip.js/lib/zip-core-native.js';
import { asInputError, InputError } from '../../base/errors.ts';
import { LIMITS } from '../../base/limits.ts';
import { formatCount } from '../../base/words.ts';
import { type FileRef, type OpenFile, readRange } from './bytes.ts';

class RangeReader extends Reader<FileRef> {
  constructor(
    public open: OpenFile,
    public file: FileRef,
  ) {
    super(file);
    this.size = file.size;
  }

  override readUint8Array(start: number, length: number) {
    return readRange(this.open, this.file, start, start + length);
  }
}

/** A path, or a position among `zipEntries`. */
type Member = string | { index: number; crc32?: number };

/** A member's name is only a label here, since nothing is written to disk. So `/` and `../a.csv` do no harm. */
const options = { useWebWorkers: false, filenameValidation: 'tolerant' } as const;

const damaged = (cause: string) => `the zip archive is damaged (${cause}). Download or zip it again.`;

/** Listing an archive anew for each member would take the square of their number. */
let lastListed: { reader: RangeReader; entries: FileEntry[] } | undefined;

export async function zipEntries(open: OpenFile, file: FileRef): Promise<FileEntry[]> {
  const reader = new RangeReader(open, file);
  try {
    const entries: FileEntry[] = [];
    let members = 0;
    const onprogress = (_: number, total: number) => {
      members = total;
    };
    for await (const entry of new ZipReader(reader, options).getEntriesGenerator({ onprogress })) {
      if (members > LIMITS.members)
        throw new InputError(file.name, `the archive has over ${formatCount(LIMITS.members)} members. Unzip it first.`);
      if (!entry.directory && !/(?:^\.?|[\\/]\.?)$/.test(entry.filename)) entries.push(entry);
    }
    lastListed = { reader, entries };
    return entries;
  } catch (error) {
    throw asInputError(file.name, error, damaged);
  }
}

/** A file that was sent to a worker is a new object each time, so it is known by its name, size and checksum. */
async function entryOf(open: OpenFile, file: FileRef, member: Member): Promise<FileEntry | undefined> {
  if (typeof member === 'string') return (await zipEntries(open, file)).find(({ filename }) => filename === member);
  const [reader, entry] = [lastListed?.reader, lastListed?.entries[member.index]];
  if (reader?.file.name !== file.name || reader.size !== file.size || entry?.crc32 !== member.crc32)
    return (await zipEntries(open, file))[member.index];
  Object.assign(reader, { open, file });
  return entry;
}

export async function* entryChunks(
  open: OpenFile,
  file: FileRef,
  member: Member,
  name: string,
): AsyncGenerator<Uint8Array> {
  const entry = await entryOf(open, file, member);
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
