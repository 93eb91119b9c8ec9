import { newColumn } from '../base/loops/index.ts';
import type { Texts } from './texts.ts';

/** A row as the file has it. Lines count from 1; in Parquet and among features they are row numbers. */
export interface SourceRow {
  line: number;
  text: string;
}

export interface PointRow extends SourceRow {
  /** The index of its event in the batch. */
  event: number;
  x: number;
  y: number;
}

/** Picks the points whose rows are wanted as text. */
export type RowFilter = (x: number, y: number, time: number, weight: number) => boolean;

/** `values` holds numbers, hashes of text, or indexes into `labels` or `texts`. */
export interface Column {
  values: Float64Array;
  labels: string[] | null;
  /** The distinct values of this batch. After a selection, some may belong to no event. */
  texts?: Texts;
}

/** Events as columns. The arrays may be longer than `length`, and are reused for the next batch. */
export interface Batch {
  length: number;
  /** Longitude and latitude; NaN for events that have a zone id instead. */
  x: Float64Array;
  y: Float64Array;
  /** Wall-clock seconds; NaN for an untimed event. See also `UNKNOWN_HOUR`. */
  time: Float64Array;
  /** Extra columns that the layout asks for: `weight` (NaN where unreadable), `zoneId`, and its `further` ones. */
  columns: Partial<Record<string, Column>>;
  /** The source rows that a `RowFilter` picked, if one was given. */
  rows: PointRow[] | null;
}

/** Reuses the arrays of `used`, if it is given. */
export function emptyBatch(columns: string[], used?: Batch): Batch {
  const orNew = (values?: Float64Array) => values ?? newColumn();
  const column = (name: string) => [name, { values: orNew(used?.columns[name]?.values), labels: null }];
  const [x, y, time] = [used?.x, used?.y, used?.time].map(orNew);
  return { length: 0, x, y, time, columns: Object.fromEntries(columns.map(column)), rows: null };
}

/** Copies a batch's extra columns, passing the values of each through `change`. */
export function mapColumns(
  { columns }: Pick<Batch, 'columns'>,
  change: (values: Float64Array, name: string) => Float64Array,
) {
  const changed = Object.entries(columns).map(([name, column]) => [
    name,
    column && { ...column, values: change(column.values, name) },
  ]);
  return Object.fromEntries(changed) as Batch['columns'];
}

export const INCIDENT_KEY = 'incident';

/** The key of each column of place names begins with this. */
export const NAMES_PREFIX = 'name:';
