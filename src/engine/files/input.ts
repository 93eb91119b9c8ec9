import { type ByteReader, chunksOfReader, type FileRef, type OpenFile, readerOfChunks, readWhole } from './bytes.ts';
import { decodeText } from './text.ts';

/** One table's worth of bytes, and the wrappers to take off on the way to them. */
export interface Input {
  name: string;
  file: FileRef;
  /** The member of a zip archive, by position, since two may have one name. */
  entry?: { index: number; storedBytes: number; crc32?: number };
  /** The sheet of a workbook that `file` was made from. */
  sheet?: string;
  gzip?: boolean;
  utf16?: 'utf-16le' | 'utf-16be';
}

/** Only bare files can be entered in the middle, and so be shared among workers. */
export function isSeekable(input: Input): boolean {
  return !input.entry && !input.gzip && !input.utf16;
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

export async function openInput(open: OpenFile, input: Input, start = 0): Promise<ByteReader> {
  let reader = input.entry
    ? readerOfChunks((await import('./zip.ts')).entryChunks(open, input.file, input.entry.index, input.name))
    : open(input.file, start, input.file.size);
  if (input.gzip) reader = readerOfChunks((await import('./gzip.ts')).gunzip(reader, input.name));
  return input.utf16 ? readerOfChunks(toUtf8(reader, input.utf16)) : reader;
}

export async function readText(open: OpenFile, input: Input): Promise<string> {
  return decodeText(await readWhole(input.name, await openInput(open, input)));
}
