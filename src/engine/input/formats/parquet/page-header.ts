import type { PageHeader } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { LIMITS } from '../../../base/limits.ts';
import { verified } from './checksum.ts';

export interface Page {
  header: PageHeader;
  headerBytes: number;
  /** The number of values including nulls or, for a dictionary page, of entries. */
  values: number;
}

const isSize = (bytes: number) => Number.isInteger(bytes) && bytes >= 0 && bytes <= LIMITS.wholeFileBytes;

export function pageAt({ buffer, byteOffset, length }: Uint8Array): Page {
  const reader = { view: new DataView(buffer, byteOffset, length), offset: 0 };
  const header = parquetHeader(reader);
  const { data_page_header: v1, data_page_header_v2: v2, dictionary_page_header: dictionary } = header;
  const values = (v1 ?? v2 ?? dictionary ?? { num_values: 0 }).num_values;
  const sizes = [header.compressed_page_size, header.uncompressed_page_size, 8 * values];
  if (v2) sizes.push(v2.num_nulls, v2.repetition_levels_byte_length, v2.definition_levels_byte_length);
  if (!sizes.every(isSize)) throw new Error('a page has no possible size');
  return { header, headerBytes: reader.offset, values };
}

/** Throws if a page header in the chunk is damaged, since hyparquet loops for ever on a header that lacks a size. */
export function checkPages(chunk: Uint8Array, values: number): void {
  for (let at = 0, seen = 0; seen < values && at < chunk.length - 1; ) {
    const page = pageAt(chunk.subarray(at));
    if (!page.header.dictionary_page_header) seen += page.values;
    const start = at + page.headerBytes;
    at = start + page.header.compressed_page_size;
    if (at <= chunk.length) verified(page.header, chunk.subarray(start, at));
  }
}
