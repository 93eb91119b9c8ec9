// The library's public types. They import nothing, so that the engine can change without changing them.

/** Paths of files, folders or archives. Several are one data set. */
export type Files = string | readonly string[];

/** West, south, east, north. */
export type Bounds = [number, number, number, number];

/** How to read events. Whatever is left out is detected. Columns go by name, or by number from 0. */
export interface ReadOptions {
  lon?: string;
  lat?: string;
  /** One column; `date,clock`; `year,month,day,…`; or `none`. */
  time?: string;
  dateOrder?: 'mdy' | 'dmy' | 'ymd';
  /** An IANA name. Times with an offset, and epoch numbers, are converted to it. */
  timeZone?: string;
  /** For projected coordinates: `EPSG:32610`, a proj string or WKT. */
  crs?: string;
  sheet?: string;
  /** Take the end of each trip, not its start. */
  dropoffs?: boolean;
  /** Plain x and y: keep every finite pair, (0, 0) included. */
  planar?: boolean;
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface CellOptions extends ReadOptions {
  preset?: 'course' | 'auto';
  neighbours?: 'occupied' | 'all';
  /** Degrees (`0.005`) or a length (`'250m'`). */
  cell?: number | string;
  /** `1h`, `1d`, `7d`, `1mo` or `none`. */
  step?: string;
  bounds?: Bounds;
  /** The first and last day, such as `2009-01-31`. */
  from?: string;
  to?: string;
  /** A column to sum in place of counting. */
  weight?: string;
  studyArea?: 'box' | 'events';
  timeNeighbours?: 'both' | 'past';
  /** 50 unless given. */
  top?: number | 'all';
}

export interface RowCounts {
  rows: number;
  points: number;
  /** Points with no time. */
  untimed: number;
  /** Rows that are no points, by reason. */
  skipped: Record<string, number>;
  bounds: Bounds | null;
  /** First and last, as `2009-01-01T00:00:00`. */
  time: [string, string] | null;
}

export interface Columns {
  lon: string | null;
  lat: string | null;
  zoneId: string | null;
  time: string[];
  weight: string | null;
}

export interface FileInspection extends RowCounts {
  name: string;
  format: 'csv' | 'parquet';
  separator: string | null;
  crs: string | null;
  columns: Columns;
}

export interface Inspection extends RowCounts {
  /** Those of the first file. */
  columns: Columns | null;
  /** What detection could not prove, each with how to change it. */
  assumptions: string[];
  /** A few rows for each thing that went wrong. */
  examples: { reason: string; file: string; line: number; text: string }[];
  files: FileInspection[];
}

export interface Result {
  /** Rows that were skipped or left out, assumptions and warnings, in words. */
  notes: string[];
}

/** The fields of the `csv` format. */
export interface Cell {
  x: number;
  y: number;
  step: number;
  west: number;
  south: number;
  east: number;
  north: number;
  start: string | null;
  count: number;
  neighbour_sum: number;
  neighbours: number;
  z: number;
  p: number;
  confidence: number;
}

export interface CellsResult extends Result {
  /** Hottest first. */
  cells: Cell[];
  preset: 'course' | 'auto';
  neighbours: 'occupied' | 'all';
  /** The graded file: `x,y,step` a line. */
  answer: string;
}

export interface ZonesResult extends Result {
  /** In file order, empty zones and repeats included. */
  zones: { zone: string; count: number; area_km2: number | null; per_km2: number | null; repeat: boolean }[];
  /** The graded file: `"rectangle",count` a line. */
  answer: string;
}

export interface CountResult extends Result {
  count: number;
}
