// Keeps the rows that have no position, so that they can be filtered and counted without reading the file again.
import { BATCH_CAPACITY } from '../../base/limits.ts';
import { type Batch, mapColumns } from '../../events/batch.ts';
import { copyTexts, sizeOfCopy } from '../../events/texts.ts';
import { ColumnWriter, fillAbsent } from './further.ts';
import type { Layout } from './layout.ts';
import { TimeReader } from './time-reader.ts';

const ROWS_OF_BATCH = 4096;

/** A batch with only the weight and the further text columns, whose arrays are exactly `length` long. */
type PlacelessBatch = Pick<Batch, 'length' | 'time' | 'columns'>;

/** Rows that were skipped for their coordinates or their zone id. */
export interface Unplaced<Rows = Batch> {
  batches: Rows[];
  /** False if some rows were dropped for lack of room, so that any count is a lower bound. */
  isComplete: boolean;
}

export type UnplacedOfPart = Unplaced<PlacelessBatch>;

let nowhere: Float64Array | undefined;

/** Gives the batches all-NaN positions, so that any code that takes a `Batch` accepts them. */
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
  /** A reader separate from the events', so that these rows add no evidence about the date order. */
  readonly times: TimeReader;
  /** A caller that adds a row must also set its value in each of these writers. */
  readonly further: ColumnWriter[];
  private readonly open: PlacelessBatch;
  private readonly closed: PlacelessBatch[] = [];
  private readonly bytesOfRow: number;
  private isComplete = true;

  constructor(
    layout: Layout,
    private room: number,
    private readonly onKept?: () => void,
  ) {
    const texts = Object.entries(layout.further ?? {}).filter(([, { as }]) => as === 'text');
    const keys = [
      ...(layout.weight === null ? [] : ['weight']),
      ...texts.map(([key]) => key),
      ...(layout.absent ?? []),
    ];
    const columns = keys.map((key) => [key, { values: new Float64Array(ROWS_OF_BATCH), labels: null }]);
    this.open = { length: 0, time: new Float64Array(ROWS_OF_BATCH), columns: Object.fromEntries(columns) };
    fillAbsent(layout, this.open);
    this.times = new TimeReader(layout);
    this.further = texts.map(([key, wanted]) => new ColumnWriter(key, wanted, layout.decimalComma, this.open));
    this.bytesOfRow = Float64Array.BYTES_PER_ELEMENT * (1 + keys.length);
  }

  /** Returns the row's index in the further columns, or null if there is no room for it. */
  add(time: number, weight: number): number | null {
    const { open } = this;
    if (open.length === ROWS_OF_BATCH) this.close();
    this.isComplete &&= this.openBytes() < this.room;
    if (!this.isComplete) return null;
    this.onKept?.();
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
