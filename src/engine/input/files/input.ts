// Opens an input as a stream of bytes, undoing its zip, gzip, bzip2 and text encoding on the way.
import { InputError } from '../../base/errors.ts';
import { LIMITS } from '../../base/limits.ts';
import { decodeText, WESTERN } from '../../base/text/decoding.ts';
import { type ByteReader, chunksOfReader, type FileRef, type OpenFile, readerOfChunks, readWhole } from './bytes.ts';
import { type Core, withQuotesKept } from './darwin-core.ts';

/** A file or archive member, with the layers of compression and encoding around its data. */
export interface Input {
  name: string;
  file: FileRef;
  /** The member of a zip archive, by position, since two may have one name. */
  entry?: { index: number; storedBytes: number; crc32?: number };
  /** The sheet of a workbook that `file` was made from, or the layer of `file` to read. */
  sheet?: string;
  /** Files of the same name that belong to it, as a .dbf does to a .shp. */
  companions?: Input[];
  /** The user's encoding, for a shapefile that states none. */
  codePage?: string;
  /** It was found in a folder or an archive, and not given by itself. */
  isMember?: boolean;
  gzip?: boolean;
  bzip2?: boolean;
  /** Set if the input is the core file of a Darwin Core archive. */
  core?: Core;
  utf16?: 'utf-16le' | 'utf-16be';
  encoding?: Encoding;
}

/** The encoding of text that is not known to be Unicode. A guessed one has an `example` of the decoded text. */
export interface Encoding {
  name: string;
  example?: string;
}

/** Text is recoded before splitting, as a trail byte may equal a separator. `decodeText` copes with Western text. */
function recodedFrom({ utf16, encoding }: Input): string | undefined {
  const isLeft = encoding?.name === 'utf-8' || (encoding?.name === WESTERN && encoding.example !== undefined);
  return utf16 ?? (isLeft ? undefined : encoding?.name);
}

export const isPacked = ({ entry, gzip, bzip2 }: Input) => Boolean(entry || gzip || bzip2);

/** Only a file that needs no unpacking or recoding can be read from the middle, and so be shared among workers. */
export function isSeekable(input: Input): boolean {
  return !isPacked(input) && !recodedFrom(input) && !input.core?.hasNoQuoting;
}

/** `path` is within the folder or archive, with forward slashes. */
export interface Member {
  path: string;
  size: number;
  input: Input;
}

export function storedBytes(input: Input): number {
  return input.entry?.storedBytes ?? input.file.size;
}

async function* toUtf8(reader: ByteReader, encoding: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  for await (const chunk of chunksOfReader(reader)) yield encoder.encode(decoder.decode(chunk, { stream: true }));
  yield encoder.encode(decoder.decode());
}

export function refuseDecompressionBomb(name: string, unpacked: number, stored: number): void {
  if (unpacked <= Math.max(LIMITS.unpackedFreely, LIMITS.timesPacked * stored)) return;
  throw new InputError(
    name,
    `it unpacks to over ${LIMITS.timesPacked} times its size, which real data does not. If you trust it, unpack it yourself first.`,
  );
}

function withExpansionLimit(reader: ByteReader, input: Input): ByteReader {
  let unpacked = 0;
  return {
    close: () => reader.close(),
    async read(into) {
      const chunk = await reader.read(into);
      unpacked += chunk.length;
      refuseDecompressionBomb(input.name, unpacked, storedBytes(input));
      return chunk;
    },
  };
}

export async function openInput(open: OpenFile, input: Input, start = 0): Promise<ByteReader> {
  const stored = async () =>
    input.entry
      ? readerOfChunks((await import('./zip.ts')).entryChunks(open, input.file, input.entry, input.name))
      : open(input.file, start, input.file.size);
  let reader = input.gzip
    ? readerOfChunks((await import('./gzip.ts')).gunzip(stored, input.name, open.gunzip))
    : await stored();
  if (input.bzip2) reader = readerOfChunks((await import('./bzip2.ts')).bunzip(reader, input.name));
  if (isPacked(input)) reader = withExpansionLimit(reader, input);
  const encoding = recodedFrom(input);
  if (encoding) reader = readerOfChunks(toUtf8(reader, encoding));
  return input.core?.hasNoQuoting ? readerOfChunks(withQuotesKept(chunksOfReader(reader))) : reader;
}

export async function readText(open: OpenFile, input: Input): Promise<string> {
  return decodeText(await readWhole(input.name, await openInput(open, input)));
}
