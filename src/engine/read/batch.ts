export const BATCH_CAPACITY = 65_536;

/** A row as the file has it. Lines count from 1; in Parquet they are row numbers. */
export interface SourceRow {
  line: number;
  text: string;
}

export interface PointRow extends SourceRow {
  x: number;
  y: number;
}

/** Picks the points whose rows are wanted as text. */
export type RowFilter = (x: number, y: number, time: number, weight: number) => boolean;

/** Points as columns. The arrays may be longer than `length`, and are reused for the next batch. */
export interface Batch {
  length: number;
  /** Longitude, or for rows with no coordinates the position of their id in `zoneIds`. */
  x: Float64Array;
  y: Float64Array;
  /** Wall-clock seconds; NaN for an untimed point. */
  time: Float64Array;
  /** NaN where it is unreadable. */
  weight: Float64Array | null;
  zoneIds: string[] | null;
  /** The rows that a filter asked for. */
  rows: PointRow[] | null;
}

/** Takes over the arrays of `used`, which must have the same capacity. */
export function emptyBatch(capacity: number, weighted: boolean, used?: Batch): Batch {
  return {
    length: 0,
    x: used?.x ?? new Float64Array(capacity),
    y: used?.y ?? new Float64Array(capacity),
    time: used?.time ?? new Float64Array(capacity),
    weight: weighted ? (used?.weight ?? new Float64Array(capacity)) : null,
    zoneIds: null,
    rows: null,
  };
}
