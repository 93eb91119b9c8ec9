import { MiB } from '../../../base/limits.ts';
import { grown } from '../../files/bytes.ts';
import type { ParquetFile } from './file.ts';

/** A read costs a browser about a millisecond, and pages can be as small as 8 kB. */
const READ_AHEAD = MiB;

/** Buffers of closed windows, kept for reuse because large arrays are garbage-collected late. */
const spare: Uint8Array<ArrayBuffer>[] = [];

/** Reads a column chunk front to back through one buffer. */
export class ChunkWindow {
  private bytes = spare.pop() ?? new Uint8Array(0);
  private start = 0;
  private length = 0;

  constructor(
    private readonly file: ParquetFile,
    readonly end: number,
  ) {}

  /** The result is shorter at the chunk's end, and valid until the next call. `start` must never decrease. */
  async at(start: number, length: number, readsAhead: boolean): Promise<Uint8Array> {
    const end = Math.max(start, Math.min(this.end, start + length));
    if (end > this.start + this.length)
      await this.slide(start, readsAhead ? Math.min(this.end, end + READ_AHEAD) : end);
    return this.bytes.subarray(start - this.start, end - this.start);
  }

  close(): void {
    spare.push(this.bytes);
  }

  private async slide(start: number, end: number): Promise<void> {
    this.bytes.copyWithin(0, start - this.start, this.length);
    this.length = Math.max(0, this.start + this.length - start);
    this.start = start;
    if (end - start > this.bytes.length) this.bytes = grown(this.bytes, end - start + READ_AHEAD);
    const reader = this.file.open(start + this.length, end);
    try {
      while (this.length < end - start) {
        const chunk = await reader.read(this.bytes.subarray(this.length, end - start));
        this.bytes = new Uint8Array(chunk.buffer);
        if (chunk.length === 0) throw new Error('it ends too early');
        this.length += chunk.length;
      }
    } finally {
      await reader.close();
    }
  }
}
