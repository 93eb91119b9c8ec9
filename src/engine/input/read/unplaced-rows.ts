// Keeps what is known of rows with no position, so that they can be chosen and counted without reading the file again.
import { BATCH_CAPACITY } from '../../base/limits.ts';
import { type Batch, mapColumns } from '../../events/batch.ts';
import { copyTexts, sizeOfCopy } from '../../events/texts.ts';
import { ColumnWriter } from './further.ts';
import type { Layout } from './layout.ts';
import { TimeReader } from './time-reader.ts';

const ROWS_OF_BATCH = 4096;

/** Its columns are the weight and the further columns of text, and its arrays are exactly `length` long. */
type PlacelessBatch = Pick<Batch, 'length' | 'time' | 'columns'>;

/** Rows that were skipped for their coordinates or their zone id. */
export interface Unplaced<Rows = Batch> {
  batches: Rows[];
  /** False if there was no room for some, so that any count is a least count. */
  isComplete: boolean;
}

export type UnplacedOfPart = Unplaced<PlacelessBatch>;

let nowhere: Float64Array | undefined;

/** The batches get positions, all NaN, so that whatever takes a batch takes them. */
export function joinUnplaced(parts: UnplacedOfPart[]): Unplaced {
  const batches = parts
    .flatMap((part) => part.batches)
    .map((batch) => {
      nowhere ??= new Float64Array(BATCH_CAPACITY).fill(Number.NaN);
      return { ...batch, x: nowhere, y: nowhere, rows: null };
    });
  return { batches, isComplete: parts.every((part) => part.isComplete) };
}

/** Gathers a part's rows with no position, until `room` bytes are used. */
export class UnplacedRows {
  /** It is not the events' reader, so that these rows have no say in the order of dates. */
  readonly times: TimeReader;
  /** Whoever adds a row sets its value in each of these. */
  readonly further: ColumnWriter[];
  private readonly open: PlacelessBatch;
  private readonly closed: PlacelessBatch[] = [];
  private readonly bytesOfRow: number;
  private isComplete = true;

  constructor(
    layout: Layout,
    private room: number,
  ) {
    const texts = Object.entries(layout.further ?? {}).filter(([, { as }]) => as === 'text');
    const keys = [...(layout.weight === null ? [] : ['weight']), ...texts.map(([key]) => key)];
    const columns = keys.map((key) => [key, { values: new Float64Array(ROWS_OF_BATCH), labels: null }]);
    this.open = { length: 0, time: new Float64Array(ROWS_OF_BATCH), columns: Object.fromEntries(columns) };
    this.times = new TimeReader(layout);
    this.further = texts.map(([key, wanted]) => new ColumnWriter(key, wanted, layout.decimalComma, this.open));
    this.bytesOfRow = Float64Array.BYTES_PER_ELEMENT * (1 + keys.length);
  }

  /** Returns the row's place in the further columns, or null if there is no room for it. */
  add(time: number, weight: number): number | null {
    const { open } = this;
    if (open.length === ROWS_OF_BATCH) this.close();
    this.isComplete &&= this.openBytes() < this.room;
    if (!this.isComplete) return null;
    open.time[open.length] = time;
    if (open.columns.weight) open.columns.weight.values[open.length] = weight;
    return open.length++;
  }

  result(): UnplacedOfPart {
    if (this.open.length > 0) this.close();
    return { batches: this.closed, isComplete: this.isComplete };
  }

  private openBytes(): number {
    let bytes = this.open.length * this.bytesOfRow;
    for (const { key } of this.further) {
      const texts = this.open.columns[key]?.texts;
      if (texts) bytes += sizeOfCopy(texts);
    }
    return bytes;
  }

  private close(): void {
    const { open } = this;
    const { length } = open;
    const columns = mapColumns(open, (values) => values.slice(0, length));
    for (const column of Object.values(columns)) if (column?.texts) column.texts = copyTexts(column.texts);
    this.closed.push({ length, time: open.time.slice(0, length), columns });
    this.room -= this.openBytes();
    for (const column of this.further) column.nextBatch(length);
    open.length = 0;
  }
}
