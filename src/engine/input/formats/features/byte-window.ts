import { type Bytes, chunksOfReader, grown } from '../../files/bytes.ts';
import { type Input, openInput } from '../../files/input.ts';
import type { Reading } from './feature.ts';

/** Chunks are small, so that the objects parsed from one die in the garbage collector's young generation. */
const CHUNK_BYTES = 128 * 1024;

export async function* chunksOf(reading: Reading, input = reading.input): AsyncGenerator<Bytes> {
  for await (const chunk of chunksOfReader(await openInput(reading.open, input), CHUNK_BYTES)) {
    reading.bytes += chunk.length;
    yield chunk;
  }
}

/** A sliding window on a stream. The unread part is `bytes` from `at` on. */
export class ByteWindow {
  bytes: Bytes = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  at = 0;
  private store: Bytes = new Uint8Array(2 * CHUNK_BYTES);
  private passed = 0;
  private readonly chunks: AsyncGenerator<Bytes>;

  constructor(reading: Reading, input?: Input) {
    this.chunks = chunksOf(reading, input);
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  /** The offset of `at` in the whole stream. */
  get position(): number {
    return this.passed + this.at;
  }

  /** Reads until `wanted` bytes are left, which may move `bytes`. Returns false if the stream ends first. */
  async fill(wanted: number): Promise<boolean> {
    if (this.left >= wanted) return true;
    let length = this.left;
    this.store.copyWithin(0, this.at, this.bytes.length);
    this.passed += this.at;
    this.at = 0;
    while (length < wanted) {
      const { done, value } = await this.chunks.next();
      if (done) break;
      if (length + value.length > this.store.length) this.store = grown(this.store, 2 * (length + value.length));
      this.store.set(value, length);
      length += value.length;
    }
    this.bytes = this.store.subarray(0, length);
    this.view = viewOf(this.bytes);
    return length >= wanted;
  }

  /** The result is valid until the next `fill`. */
  take(length: number): Bytes {
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  /** Reads to the end, where an archive checks its checksum. */
  async drain(): Promise<void> {
    do this.at = this.bytes.length;
    while (await this.fill(1));
  }

  async close(): Promise<void> {
    await this.chunks.return(undefined);
  }
}

/** Gives a character for each byte, which is the right one for ASCII. Slicing that is far faster than decoding values. */
export const oneForEachByte = (bytes: Uint8Array) => singleBytes.decode(bytes);
const singleBytes = new TextDecoder('latin1');

export function isAscii(bytes: Uint8Array, start: number, end: number): boolean {
  let all = 0;
  for (let at = start; at < end; at++) all |= bytes[at];
  return all < 128;
}

export const viewOf = ({ buffer, byteOffset, length }: Uint8Array) => new DataView(buffer, byteOffset, length);
