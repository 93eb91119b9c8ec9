// A column of numbers or timestamps in one row group, a page at a time and with no object for a value.
import type { ColumnMetaData, PageHeader, SchemaElement } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { LIMITS, MiB } from '../../limits.ts';
import { decodeRuns, isOneRun, NULL, type PlainDecoder, plainDecoder } from './decode.ts';
import type { ParquetFile } from './file.ts';

/** Gives a column's next `count` values. */
export type Numbers = (count: number, into: Float64Array) => Promise<void> | void;

const READ_AHEAD = MiB;
const LONGEST_HEADER = 4096;
const ENCODINGS = ['PLAIN', 'PLAIN_DICTIONARY', 'RLE_DICTIONARY', 'RLE'];

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

const LEVELS = Float64Array.of(0, 1, 2);
let levels = new Float64Array(0);
/** A page's values are large and collected late, so readers that have finished leave their array here. */
const spare: Float64Array[] = [];

/** Spreads the first `present` values over the rows whose level says that they have one. */
function spreadOverNulls(
  values: Float64Array,
  levels: Float64Array,
  rows: number,
  present: number,
  defined: number,
): void {
  for (let row = rows - 1, from = present - 1; row > from; row--)
    values[row] = levels[row] === defined ? values[from--] : NULL;
}

function countLevels(levels: Float64Array, rows: number, defined: number): number {
  let present = 0;
  for (let row = 0; row < rows; row++) if (levels[row] === defined) present++;
  return present;
}

class PageReader {
  private position: number;
  private readonly end: number;
  private window = { start: 0, bytes: new Uint8Array(0) as Uint8Array };
  private dictionary: Float64Array = new Float64Array(0);
  private page: Float64Array = spare.pop() ?? new Float64Array(0);
  private taken = 0;
  private rows = 0;

  /** `defined` is the level of a row that has a value. */
  constructor(
    private readonly file: ParquetFile,
    private readonly chunk: ColumnMetaData,
    private readonly decode: PlainDecoder,
    private readonly defined: number,
    private skipped: number,
    private wanted: number,
  ) {
    this.position = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
    this.end = Math.min(file.size, this.position + Number(chunk.total_compressed_size));
  }

  async read(count: number, into: Float64Array): Promise<void> {
    for (let done = 0; done < count; ) {
      while (this.taken === this.rows) await this.nextPage();
      const length = Math.min(count - done, this.rows - this.taken);
      into.set(this.page.subarray(this.taken, this.taken + length), done);
      this.taken += length;
      done += length;
    }
    this.wanted -= count;
    if (this.wanted === 0) spare.push(this.page);
  }

  /** Fewer at the chunk's end. */
  private async bytesAt(start: number, length: number): Promise<Uint8Array> {
    const end = Math.min(this.end, start + length);
    if (end > this.window.start + this.window.bytes.length) {
      const ahead = this.skipped > 0 ? 0 : READ_AHEAD;
      this.window = { start, bytes: await this.file.read(start, Math.min(this.end, end + ahead)) };
    }
    return this.window.bytes.subarray(start - this.window.start, end - this.window.start);
  }

  private async nextPage(): Promise<void> {
    if (this.position >= this.end) throw new Error(`column ${this.chunk.path_in_schema[0]} has too few values`);
    const reader = { view: viewOf(await this.bytesAt(this.position, LONGEST_HEADER)), offset: 0 };
    const header = parquetHeader(reader);
    const { compressed_page_size: stored, uncompressed_page_size: size, dictionary_page_header: ofDictionary } = header;
    const rows = (header.data_page_header ?? header.data_page_header_v2 ?? ofDictionary)?.num_values ?? 0;
    if (!(stored >= 0 && rows >= 0 && Math.max(size, 8 * rows) <= LIMITS.wholeFileBytes))
      throw new Error('a page has no possible size');
    const start = this.position + reader.offset;
    this.position = start + stored;
    if (ofDictionary) {
      this.dictionary = new Float64Array(rows);
      this.decode(viewOf(this.unpacked(await this.bytesAt(start, stored), size)), 0, rows, this.dictionary);
    } else if (rows <= this.skipped) {
      this.skipped -= rows;
    } else {
      this.decodePage(header, await this.bytesAt(start, stored), rows);
      [this.rows, this.taken, this.skipped] = [rows, this.skipped, 0];
    }
  }

  private unpacked(bytes: Uint8Array, size: number): Uint8Array {
    return size === 0 ? bytes : decompressPage(bytes, size, this.chunk.codec, this.file.compressors);
  }

  private decodePage(header: PageHeader, stored: Uint8Array, rows: number): void {
    const { defined } = this;
    const { data_page_header: first, data_page_header_v2: second, uncompressed_page_size: size } = header;
    if (rows > this.page.length) this.page = new Float64Array(rows);
    // The second version keeps its levels outside the compressed bytes.
    const apart = second ? second.repetition_levels_byte_length + second.definition_levels_byte_length : 0;
    const body = stored.subarray(apart);
    const view = viewOf(second?.is_compressed === false ? body : this.unpacked(body, size - apart));
    const at = first && defined > 0 ? 4 + view.getUint32(0, true) : 0;
    const width = 32 - Math.clz32(defined);
    const [runs, from] = second ? [viewOf(stored), second.repetition_levels_byte_length] : [view, 4];
    const isFull = defined === 0 || isOneRun(runs, from, rows, defined);
    if (!isFull && rows > levels.length) levels = new Float64Array(rows);
    if (!isFull) decodeRuns(runs, from, width, rows, LEVELS, levels);
    const present = isFull ? rows : countLevels(levels, rows, defined);

    const encoding = (first ?? second)?.encoding ?? '';
    if (encoding === 'PLAIN') this.decode(view, at, present, this.page);
    else if (!encoding.endsWith('_DICTIONARY')) throw new Error(`a page is in the unlisted encoding ${encoding}`);
    else if (present > 0) decodeRuns(view, at + 1, view.getUint8(at), present, this.dictionary, this.page);
    spreadOverNulls(this.page, levels, rows, present, defined);
  }
}

/** `path` leads from a column to its field. Null where the type or an encoding is one for the library. */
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
  const decode = plainDecoder(path[path.length - 1]);
  const defined = path.filter(({ repetition_type }) => repetition_type !== 'REQUIRED').length;
  // Older writers list BIT_PACKED for the repetition levels that a flat column does not have.
  const isKnown = (encoding: string) => ENCODINGS.includes(encoding) || encoding === 'BIT_PACKED';
  if (!chunk?.encodings.every(isKnown) || !decode) return null;
  const reader = new PageReader(file, chunk, decode, defined, skipped, wanted);
  return (count, into) => reader.read(count, into);
}
