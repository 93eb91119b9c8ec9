// The byte reader interface that the browser and Node both implement, and helpers to read through it.
import { InputError } from '../../base/errors.ts';
import { LIMITS, MiB } from '../../base/limits.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

/** A file as plain data that can be sent to a worker: a Blob, or a path that the host opens, or holds open. */
export interface FileRef {
  name: string;
  size: number;
  handle: Blob | { path: string; modified: number; descriptor?: number };
}

export interface ByteReader {
  /**
   * Fills the start of `into` and returns the filled view, which is empty at the end.
   * The buffer may be transferred to a new ArrayBuffer, so use the result's buffer from then on.
   */
  read(into: Bytes): Promise<Bytes>;
  close(): Promise<void>;
}

/** What a host provides: the bytes of a file from `start` to `end`, and perhaps a faster way to unpack gzip. */
export interface OpenFile {
  (file: FileRef, start: number, end: number): ByteReader;
  gunzip?: (reader: ByteReader) => AsyncGenerator<Uint8Array>;
}

export function blobFile(name: string, blob: Blob): FileRef {
  return { name, size: blob.size, handle: blob };
}

export function readerOfChunks(chunks: AsyncIterator<Uint8Array>): ByteReader {
  let pending: Uint8Array = new Uint8Array(0);
  return {
    async read(into) {
      while (pending.length === 0) {
        const next = await chunks.next();
        if (next.done) return into.subarray(0, 0);
        pending = next.value;
      }
      const length = Math.min(into.length, pending.length);
      into.set(pending.subarray(0, length));
      pending = pending.subarray(length);
      return into.subarray(0, length);
    },
    async close() {
      await chunks.return?.();
    },
  };
}

/** Each chunk is valid until the next is asked for. */
export async function* chunksOfReader(reader: ByteReader, size = MiB): AsyncGenerator<Bytes> {
  try {
    let chunk = await reader.read(new Uint8Array(size));
    while (chunk.length > 0) {
      yield chunk;
      chunk = await reader.read(new Uint8Array(chunk.buffer));
    }
  } finally {
    await reader.close();
  }
}

/** A stream holds on to its chunks, so each is copied. */
export function streamOfChunks(chunks: AsyncIterator<Bytes>): ReadableStream<Bytes> {
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value.slice());
    },
  });
}

/** Reads at most `limit` bytes, then closes the reader. `room` is the buffer to begin with. */
export async function readUpTo(reader: ByteReader, limit: number, room = MiB): Promise<Bytes> {
  let bytes = new Uint8Array(Math.min(limit, room));
  let length = 0;
  try {
    while (length < limit) {
      if (length === bytes.length) bytes = grown(bytes, Math.min(limit, length * 4));
      const chunk = await reader.read(bytes.subarray(length));
      bytes = new Uint8Array(chunk.buffer);
      if (chunk.length === 0) break;
      length += chunk.length;
    }
  } finally {
    await reader.close();
  }
  return bytes.subarray(0, length);
}

export async function readWhole(name: string, reader: ByteReader): Promise<Bytes> {
  const bytes = await readUpTo(reader, LIMITS.wholeFileBytes + 1);
  if (bytes.length <= LIMITS.wholeFileBytes) return bytes;
  throw new InputError(
    name,
    `this file has to be held whole, and it is over ${LIMITS.wholeFileBytes / MiB} MiB. Unpack, split or simplify it first.`,
  );
}

export function readRange(open: OpenFile, file: FileRef, start: number, end: number): Promise<Bytes> {
  return readUpTo(open(file, start, Math.min(end, file.size)), end - start);
}

export function grown(bytes: Uint8Array, length: number): Bytes {
  const larger = new Uint8Array(length);
  larger.set(bytes);
  return larger;
}

export function changedWhileReading(name: string): InputError {
  return new InputError(name, 'the file changed, moved or became unreadable while it was in use. Add it again.');
}
