// Reads the tables of an SQLite file page by page, following https://sqlite.org/fileformat2.html. It runs no SQL.

import { LIMITS, MiB } from '../../../base/limits.ts';
import { type FileRef, type OpenFile, readRange } from '../../files/bytes.ts';
import { isAscii, oneForEachByte, viewOf } from '../features/byte-window.ts';
import { columnsOfTable, type TableColumn } from './table-columns.ts';

const [INTERIOR, LEAF] = [5, 13];
const FILE_HEADER_BYTES = 100;
/** Pages are read in cached blocks, since they mostly follow each other and in a browser each read is slow. */
const BLOCKS = { bytes: MiB / 8, kept: 64 };
/** SQLite's own limit on the depth of a b-tree. */
const MAX_BTREE_DEPTH = 20;
/** The size in bytes of each serial type below 12. */
const SERIAL_TYPE_BYTES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0];

export type Row = Record<string, unknown>;

export interface SqlTable {
  root: number;
  columns: TableColumn[];
}

/** The bytes that rows are read from. `plain` has a character for each, unless the text is UTF-16. */
interface Source {
  bytes: Uint8Array;
  view: DataView;
  plain: string | null;
}

class Cursor {
  constructor(
    readonly bytes: Uint8Array,
    public at: number,
  ) {}

  varint(): number {
    const start = this.at;
    let value = 0;
    for (let count = 0; count < 8; count++) {
      if (this.at >= this.bytes.length) throw new Error('a row runs past its page');
      const byte = this.bytes[this.at++];
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
    // Only a negative or huge row id takes all nine bytes.
    const high = this.bytes.subarray(start, this.at).reduce((sum, byte) => (sum << 7n) | BigInt(byte & 127), 0n);
    return Number(BigInt.asIntN(64, (high << 8n) | BigInt(this.bytes[this.at++])));
  }
}

export class Sqlite {
  /** The database is in WAL mode, so changes may still lie in a -wal file beside it. */
  isWalMode = false;
  bytesRead = 0;
  private pageBytes = 0;
  private usableBytes = 0;
  private decoder = new TextDecoder();
  private readonly blocks = new Map<number, Uint8Array>();
  /** The rows of sqlite_schema for tables and views, by lower-case name. */
  private readonly schema = new Map<string, Row>();

  private constructor(
    private readonly open: OpenFile,
    private readonly file: FileRef,
  ) {}

  static async open(open: OpenFile, file: FileRef): Promise<Sqlite> {
    const database = new Sqlite(open, file);
    if (file.size < 512) throw new Error('it ends too early');
    const header = viewOf(await readRange(open, file, 0, FILE_HEADER_BYTES));
    const pageBytes = header.getUint16(16) === 1 ? 65_536 : header.getUint16(16);
    if (pageBytes < 512 || !Number.isInteger(Math.log2(pageBytes))) throw new Error('its header is not valid');
    const isCountCurrent = header.getUint32(24) === header.getUint32(92);
    if (isCountCurrent && header.getUint32(28) * pageBytes > file.size) throw new Error('it ends too early');
    database.pageBytes = pageBytes;
    database.usableBytes = pageBytes - header.getUint8(20);
    database.isWalMode = header.getUint8(18) === 2;
    database.decoder = new TextDecoder({ 2: 'utf-16le', 3: 'utf-16be' }[header.getUint32(56)] ?? 'utf-8');
    const columns = ['type', 'name', 'table', 'root', 'sql'].map((name) => ({ name }));
    for (const row of await database.all({ root: 1, columns }))
      if (row.type === 'table' || row.type === 'view') database.schema.set(String(row.name).toLowerCase(), row);
    return database;
  }

  /** Returns undefined for a view, a virtual table or a table WITHOUT ROWID, which have no table b-tree. */
  table(name: string): SqlTable | undefined {
    const { type, root, sql } = this.schema.get(name.toLowerCase()) ?? {};
    if (type !== 'table' || !root || /without\s+rowid\s*$/i.test(String(sql).slice(-100))) return undefined;
    return { root: Number(root), columns: columnsOfTable(String(sql)) };
  }

  async all(table: SqlTable | undefined): Promise<Row[]> {
    const runs: Row[][] = [];
    if (table) for await (const rows of this.rows(table)) runs.push(rows);
    return runs.flat();
  }

  /** Yields the rows of one leaf page at a time, in order of row id. */
  async *rows({ root, columns }: SqlTable): AsyncGenerator<Row[]> {
    const pending = [{ number: root, depth: 0 }];
    // No page is in a table twice, so visiting more pages than the file has means that the tree has a cycle.
    let pagesLeft = this.file.size / this.pageBytes;
    const visit = (number: number) => {
      if (pagesLeft-- <= 0) throw new Error('its pages run in a circle');
      return this.page(number);
    };
    for (let next = pending.pop(); next; next = pending.pop()) {
      const page = await visit(next.number);
      const [view, start] = [viewOf(page), next.number === 1 ? FILE_HEADER_BYTES : 0];
      const kind = page[start];
      if ((kind !== LEAF && kind !== INTERIOR) || next.depth > MAX_BTREE_DEPTH)
        throw new Error('a page is not part of a table');
      const pointers = start + (kind === LEAF ? 8 : 12);
      const cells = Array.from({ length: view.getUint16(start + 3) }, (_, at) => view.getUint16(pointers + 2 * at));
      if (kind === INTERIOR) {
        for (const at of [start + 8, ...cells.reverse()])
          pending.push({ number: view.getUint32(at), depth: next.depth + 1 });
        continue;
      }
      const rows: Row[] = [];
      const ofPage = this.sourceOf(page);
      for (const at of cells) {
        const cursor = new Cursor(page, at);
        const [size, rowId] = [cursor.varint(), cursor.varint()];
        const isLocal = size <= this.usableBytes - 35;
        const source = isLocal ? ofPage : this.sourceOf(await this.payloadWithOverflow(cursor, size, visit));
        const first = isLocal ? cursor.at : 0;
        rows.push(this.row(source, first, Math.min(first + size, source.bytes.length), columns, rowId));
        this.bytesRead += size;
      }
      yield rows;
    }
  }

  /** Assembles the payload of a row that continues in a chain of overflow pages. */
  private async payloadWithOverflow({ bytes, at }: Cursor, size: number, visit: (page: number) => Promise<Uint8Array>) {
    if (size > LIMITS.featureBytes) throw new Error(`a row is over ${LIMITS.featureBytes / MiB} MiB`);
    const usable = this.usableBytes;
    const least = Math.floor(((usable - 12) * 32) / 255) - 23;
    const fitting = least + ((size - least) % (usable - 4));
    const local = fitting <= usable - 35 ? fitting : least;
    const payload = new Uint8Array(size);
    payload.set(bytes.subarray(at, at + local));
    let next = viewOf(bytes).getUint32(at + local);
    for (let filled = local; filled < size; filled += usable - 4) {
      const page = await visit(next);
      payload.set(page.subarray(4, Math.min(usable, 4 + size - filled)), filled);
      next = viewOf(page).getUint32(0);
    }
    return payload;
  }

  private sourceOf(bytes: Uint8Array): Source {
    return { bytes, view: viewOf(bytes), plain: this.decoder.encoding === 'utf-8' ? oneForEachByte(bytes) : null };
  }

  private row(source: Source, start: number, end: number, columns: TableColumn[], rowId: number): Row {
    const types = new Cursor(source.bytes, start);
    const headerEnd = start + types.varint();
    const row: Row = {};
    let at = headerEnd;
    for (const { name, isRowId, defaultValue = null } of columns) {
      // A row that was written before ALTER TABLE added a column has no value for that column.
      const type = types.at < headerEnd ? types.varint() : -1;
      const size = type < 0 ? 0 : type < 12 ? SERIAL_TYPE_BYTES[type] : Math.floor((type - 12) / 2);
      if (at + size > end) throw new Error('a value runs past its row');
      row[name] = isRowId ? rowId : type < 0 ? defaultValue : this.value(source, at, type, size);
      at += size;
    }
    return row;
  }

  private value({ bytes: payload, view, plain }: Source, at: number, type: number, size: number): unknown {
    if (type >= 12 && type % 2 && plain !== null && isAscii(payload, at, at + size)) return plain.slice(at, at + size);
    if (type >= 12)
      return type % 2 ? this.decoder.decode(payload.subarray(at, at + size)) : payload.subarray(at, at + size);
    if (type === 7) return view.getFloat64(at);
    if (size === 0) return type === 8 || type === 9 ? type - 8 : null;
    if (size === 8) {
      const whole = view.getBigInt64(at);
      return Number.isSafeInteger(Number(whole)) ? Number(whole) : String(whole);
    }
    let value = view.getInt8(at);
    for (let byte = 1; byte < size; byte++) value = value * 256 + payload[at + byte];
    return value;
  }

  private async page(number: number): Promise<Uint8Array> {
    const start = (number - 1) * this.pageBytes;
    if (start < 0 || start + this.pageBytes > this.file.size) throw new Error('a page is missing');
    const first = start - (start % BLOCKS.bytes);
    const block = this.blocks.get(first) ?? (await readRange(this.open, this.file, first, first + BLOCKS.bytes));
    this.blocks.delete(first);
    this.blocks.set(first, block);
    if (this.blocks.size > BLOCKS.kept) this.blocks.delete(this.blocks.keys().next().value ?? first);
    return block.subarray(start - first, start - first + this.pageBytes);
  }
}
