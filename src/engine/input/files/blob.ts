import { MiB } from '../../base/limits.ts';
import { type ByteReader, changedWhileReading, type OpenFile, readerOfChunks } from './bytes.ts';

/** Keeps readers alive: Chromium may garbage-collect a stream during a pending read, which then never ends. */
const openReaders = new Set<ReadableStreamBYOBReader>();

/** Reads into the caller's buffer (BYOB), which in Chromium is several times faster than a new buffer a chunk. */
function readerOfBlob(blob: Blob): ByteReader {
  let reader: ReadableStreamBYOBReader;
  try {
    reader = blob.stream().getReader({ mode: 'byob' });
  } catch {
    return readerOfChunks(slices(blob));
  }
  openReaders.add(reader);
  return {
    async read(into) {
      const { value } = await reader.read(into);
      return value ?? new Uint8Array(0);
    },
    close() {
      openReaders.delete(reader);
      return reader.cancel().catch(() => {});
    },
  };
}

async function* slices(blob: Blob): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < blob.size; start += 4 * MiB) {
    yield new Uint8Array(await blob.slice(start, start + 4 * MiB).arrayBuffer());
  }
}

export const openBlob: OpenFile = (file, start, end) => {
  if (!(file.handle instanceof Blob)) throw new TypeError(`Expected a Blob for ${file.name}, got a path`);
  const reader = readerOfBlob(file.handle.slice(start, end));
  let left = end - start;
  return {
    async read(into) {
      if (left <= 0) return into.subarray(0, 0);
      const chunk = await reader.read(into).catch(() => null);
      if (!chunk?.length) throw changedWhileReading(file.name);
      left -= chunk.length;
      return chunk;
    },
    close: () => reader.close(),
  };
};
