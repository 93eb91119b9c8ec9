// Reads the heads of many files that are written alike, such as daily exports, without judging each from scratch.
import { decodeText, startsWith, withUnixLineEnds } from '../base/text/decoding.ts';
import { isValue, median } from './detect/cells.ts';
import { roleOf } from './detect/role.ts';
import { parseRows } from './detect/text-table.ts';
import { type OpenFile, readUpTo } from './files/bytes.ts';
import { withEncoding } from './files/find-encoding.ts';
import { type Input, openInput } from './files/input.ts';
import { withPartition } from './files/partitions.ts';
import type { Content, Head } from './formats/format.ts';
import { AGREEING, GLIMPSE_ROWS, Kin } from './kin.ts';
import { readHead } from './open.ts';
import type { Table } from './read/layout.ts';

const GLIMPSE_BYTES = 32 * 1024;
/** A drop of files that all differ must not compare each with all the others. */
const MOST_MODELS = 16;

/** A table of delimited text that several files have shown, with their bytes above the rows. */
interface Model {
  opening: string;
  encoding: string | undefined;
  table: Table;
  kin: Kin;
}

const widthOf = (rows: string[][]) => median(rows.slice(0, GLIMPSE_ROWS).map(({ length }) => length));
const valuesIn = (row: string[]) => row.map(isValue).join();

/** The table as the file itself has it, without the columns that its folders' names add. */
function withoutPartition(table: Table): Table {
  const { partition = [], ...format } = table.format;
  const own = (cells: string[]) => cells.slice(0, cells.length - partition.length);
  return { ...table, format, columns: own(table.columns), rows: table.rows.slice(0, GLIMPSE_ROWS).map(own) };
}

/** Null unless the bytes begin as the model's do. With no header, the rows must be like the model's. */
function glimpseOf(bytes: Uint8Array, { opening, table }: Model): Table | null {
  const { format } = table;
  if (format.kind !== 'text' || !startsWith(bytes, opening)) return null;
  const text = withUnixLineEnds(decodeText(bytes.subarray(opening.length)));
  const lines = bytes.length < GLIMPSE_BYTES ? text : text.slice(0, text.lastIndexOf('\n') + 1);
  const rows = parseRows(lines, format.separator, GLIMPSE_ROWS).map(({ cells }) => cells);
  const isAlike = rows.length > 0 && widthOf(rows) === widthOf(table.rows);
  const glimpse = { ...table, rows };
  const areEvents = () =>
    valuesIn(rows[0]) === valuesIn(table.rows[0]) && (table.known || roleOf(glimpse) === 'points');
  return isAlike && (format.hasHeader || areEvents()) ? glimpse : null;
}

class AlikeHeads {
  private readonly kins = new Map<string, { kin: Kin; files: Set<string> }>();
  private readonly models: Model[] = [];
  /** A folder's files are looked at twice: to sift them, and to take them in. */
  private readonly known = new WeakMap<Input['file'], Map<string, Head>>();

  constructor(private readonly open: OpenFile) {}

  async of(content: Content): Promise<Head> {
    const { input, format, sheets } = content;
    if (input.core || sheets || input.companions?.length) return this.withKin(await readHead(this.open, content));
    const known = this.known.get(input.file) ?? new Map<string, Head>();
    const head =
      known.get(input.name) ??
      (format === null ? await this.glimpse(content) : null) ??
      (await this.withKin(await readHead(this.open, content)));
    this.known.set(input.file, known.set(input.name, head));
    return head;
  }

  private async glimpse(content: Content): Promise<Head | null> {
    if (this.models.length === 0) return null;
    const input = await withEncoding(this.open, content.input);
    const bytes = await readUpTo(await openInput(this.open, input), GLIMPSE_BYTES, input.file.size + 1);
    for (const model of this.models) {
      const table = model.encoding === input.encoding?.name && glimpseOf(bytes, model);
      if (table)
        return {
          ...content,
          input,
          role: 'points',
          table: withPartition(table, input.name),
          kin: model.kin,
          isGlimpse: true,
        };
    }
    return null;
  }

  private async withKin(head: Head): Promise<Head> {
    const { role, table, input } = head;
    if (role !== 'points' || !table) return head;
    const format = { ...table.format, rowGroups: undefined, partition: undefined };
    const key = JSON.stringify([{ ...table, format, rows: undefined }, input.encoding?.name]);
    const { kin, files } = this.kins.get(key) ?? { kin: new Kin(), files: new Set<string>() };
    this.kins.set(key, { kin, files });
    const isModel = table.rows.length > 0 && !input.core && !head.sheets && files.add(input.name).size === AGREEING;
    if (isModel && table.format.kind === 'text' && table.format.rowsStart < 4096 && this.models.length < MOST_MODELS) {
      const above = await readUpTo(await openInput(this.open, input), table.format.rowsStart);
      const opening = String.fromCharCode(...above);
      this.models.push({ opening, encoding: input.encoding?.name, table: withoutPartition(table), kin });
    }
    return { ...head, kin };
  }
}

const intakes = new WeakMap<OpenFile, AlikeHeads>();

/** Like `readHead`. Each intake has an `open` of its own, and only files that are read through the same are compared. */
export function readAlikeHead(open: OpenFile, content: Content): Promise<Head> {
  const heads = intakes.get(open) ?? new AlikeHeads(open);
  intakes.set(open, heads);
  return heads.of(content);
}
