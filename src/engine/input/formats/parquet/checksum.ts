// Verifies the CRC-32 that a Parquet page may carry of its stored bytes.
import type { PageHeader } from 'hyparquet';

/** Eight tables of 256 entries, so that eight bytes are taken at a time. */
let tables: Int32Array | undefined;

function makeTables(): Int32Array {
  const made = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    made[byte] = byte;
    for (let bit = 0; bit < 8; bit++) made[byte] = (made[byte] >>> 1) ^ (made[byte] & 1 ? 0xedb88320 : 0);
  }
  for (let at = 256; at < made.length; at++) made[at] = (made[at - 256] >>> 8) ^ made[made[at - 256] & 255];
  return made;
}

function crc32(bytes: Uint8Array): number {
  tables ??= makeTables();
  const [table, view] = [tables, new DataView(bytes.buffer, bytes.byteOffset, bytes.length)];
  const ofWord = (word: number, last: number) =>
    table[last + 768 + (word & 255)] ^
    table[last + 512 + ((word >>> 8) & 255)] ^
    table[last + 256 + ((word >>> 16) & 255)] ^
    table[last + (word >>> 24)];
  let crc = -1;
  let at = 0;
  for (; at + 8 <= bytes.length; at += 8)
    crc = ofWord(crc ^ view.getInt32(at, true), 1024) ^ ofWord(view.getInt32(at + 4, true), 0);
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 255];
  return ~crc;
}

/** Returns the page's stored bytes, or throws if they are not those that were written. */
export function verified({ crc }: PageHeader, stored: Uint8Array): Uint8Array {
  if (crc !== undefined && (crc | 0) !== crc32(stored)) throw new Error('a page does not match its checksum');
  return stored;
}
