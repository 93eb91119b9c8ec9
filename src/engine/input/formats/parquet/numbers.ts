// Reads a numeric or timestamp column of one row group a page at a time, without an object for each value.

import type { ColumnMetaData, PageHeader, SchemaElement } from 'hyparquet';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import { verified } from './checksum.ts';
import { ChunkWindow } from './chunk-window.ts';
import { PageDecoder, type PlainType, plainType, type Span } from './decode.ts';
import { type ParquetFile, startOf } from './file.ts';
import { pageAt } from './page-header.ts';

/** Writes a column's next `count` values into the array. */
export type Numbers = (count: number, into: Float64Array) => Promise<void> | void;

const LONGEST_HEADER = 4096;
const ENCODINGS = ['PLAIN', 'PLAIN_DICTIONARY', 'RLE_DICTIONARY', 'RLE'];

const after = ({ start, end }: Span, bytes: number) => ({ start: start + bytes, end });

/** Whether the definition levels are a single RLE run of `level`, as they usually are in a page with no nulls. */
function isOneRun(view: DataView, count: number, level: number): boolean {
  const reader = { view, offset: 0 };
  return view.byteLength > 1 && readVarInt(reader) === 2 * count && view.getUint8(reader.offset) === level;
}

class PageReader {
  private position: number;
  private readonly window: ChunkWindow;
  private page: Float64Array = new Float64Array(0);
  private taken = 0;

  /** `defined` is the definition level of a row that is not null. */
  constructor(
    private readonly file: ParquetFile,
    private readonly chunk: ColumnMetaData,
    private readonly decoder: PageDecoder,
    private readonly type: PlainType,
    private readonly defined: number,
    private skipped: number,
    private wanted: number,
  ) {
    this.position = startOf(chunk);
    this.window = new ChunkWindow(file, Math.min(file.size, this.position + Number(chunk.total_compressed_size)));
  }

  async read(count: number, into: Float64Array): Promise<void> {
    for (let done = 0; done < count; ) {
      while (this.taken >= this.page.length) await this.nextPage();
      const length = Math.min(count - done, this.page.length - this.taken);
      into.set(this.page.subarray(this.taken, this.taken + length), done);
      this.taken += length;
      done += length;
    }
    this.wanted -= count;
    if (count === 0 || this.wanted > 0) return;
    this.decoder.release();
    this.window.close();
  }

  private async nextPage(): Promise<void> {
    const { decoder, window } = this;
    if (this.position >= window.end) throw new Error(`column ${this.chunk.path_in_schema[0]} has too few values`);
    const bytesAt = (start: number, length: number) => window.at(start, length, this.skipped === 0);
    const { header, headerBytes, values: rows } = pageAt(await bytesAt(this.position, LONGEST_HEADER));
    const { compressed_page_size: stored, uncompressed_page_size: size, dictionary_page_header: ofDictionary } = header;
    const start = this.position + headerBytes;
    this.position = start + stored;
    const body = async () => verified(header, await bytesAt(start, stored));
    decoder.beginPage();
    if (ofDictionary) {
      decoder.keepAsDictionary(decoder.plain(this.type, this.unpacked(await body(), size), rows));
    } else if (rows <= this.skipped) {
      this.skipped -= rows;
    } else {
      this.page = decoder.doubles(this.decodePage(header, await body(), rows));
      [this.taken, this.skipped] = [this.skipped, 0];
    }
  }

  private unpacked(bytes: Uint8Array, size: number): Span {
    const [{ decoder }, { codec }] = [this, this.chunk];
    if (size > 0 && codec === 'SNAPPY') return decoder.unsnappy(bytes, size);
    return decoder.load(size > 0 ? decompressPage(bytes, size, codec, this.file.compressors) : bytes.subarray(0, 0));
  }

  private partsOf(header: PageHeader, stored: Uint8Array): [levels: Span, values: Span] {
    const { decoder } = this;
    const { data_page_header_v2: v2, uncompressed_page_size: size } = header;
    if (!v2) {
      const all = this.unpacked(stored, size);
      const length = this.defined > 0 ? 4 + decoder.view(all).getUint32(0, true) : 0;
      if (length > size) throw new Error('a page ends too early');
      return [{ start: all.start + 4, end: all.start + length }, after(all, length)];
    }
    // A version 2 data page keeps its levels outside the compressed bytes.
    const apart = v2.repetition_levels_byte_length + v2.definition_levels_byte_length;
    const body = stored.subarray(apart);
    return [
      decoder.load(stored.subarray(v2.repetition_levels_byte_length, apart)),
      v2.is_compressed === false ? decoder.load(body) : this.unpacked(body, size - apart),
    ];
  }

  private decodePage(header: PageHeader, stored: Uint8Array, rows: number): Span {
    const { decoder, defined } = this;
    const [levels, body] = this.partsOf(header, stored);
    const encoding = (header.data_page_header ?? header.data_page_header_v2)?.encoding ?? '';
    const decode = (count: number) => {
      if (encoding === 'PLAIN' || count === 0) return decoder.plain(this.type, body, count, rows);
      if (!encoding.endsWith('_DICTIONARY')) throw new Error(`a page is in the unlisted encoding ${encoding}`);
      return decoder.coded(after(body, 1), decoder.view(body).getUint8(0), count, rows);
    };
    const isFull = defined === 0 || isOneRun(decoder.view(levels), rows, defined);
    return isFull ? decode(rows) : decoder.withNulls(levels, defined, rows, decode);
  }
}

/** `path` leads from a column to its leaf field. Returns null if the type or an encoding needs hyparquet. */
export function pagedNumbers(
  file: ParquetFile,
  group: number,
  path: SchemaElement[],
  skipped: number,
  wanted: number,
): Numbers | null {
  const names = path.map(({ name }) => name).join('\0');
  const chunk = file.metadata.row_groups[group].columns.find(
    ({ meta_data, file_path }) => !file_path && meta_data?.path_in_schema.join('\0') === names,
  )?.meta_data;
  const type = plainType(path[path.length - 1]);
  const defined = path.filter(({ repetition_type }) => repetition_type !== 'REQUIRED').length;
  // Older writers list BIT_PACKED for the repetition levels that a flat column does not have.
  const isKnown = (encoding: string) => ENCODINGS.includes(encoding) || encoding === 'BIT_PACKED';
  if (!chunk?.encodings.every(isKnown) || !type) return null;
  const decoder = PageDecoder.take();
  if (!decoder) return null;
  const reader = new PageReader(file, chunk, decoder, type, defined, skipped, wanted);
  return (count, into) => reader.read(count, into);
}
