// What the page and its session worker say to each other. All of it is plain data; none of it is the points.
import type { LeftOutReason } from '../../engine/cells/cube-fold.ts';
import type { Moments } from '../../engine/cells/getis-ord.ts';
import type { Grid } from '../../engine/cells/grid.ts';
import type { Cell } from '../../engine/cells/hot-cells.ts';
import type { PlacePattern } from '../../engine/cells/patterns.ts';
import type { Ranking } from '../../engine/cells/ranking.ts';
import type { CellSettings, Rules } from '../../engine/cells/settings.ts';
import type { TimeAxis } from '../../engine/cells/time-axis.ts';
import type { Difference } from '../../engine/check/compare.ts';
import type { Bounds } from '../../engine/geometry.ts';
import type { ReadOptions } from '../../engine/read/layout.ts';
import type { RowNote } from '../../engine/report.ts';
import type { CellFormat, PatternFormat, ZoneFormat } from '../../engine/write/formats.ts';
import type { ZoneOptions } from '../../engine/zones/zone.ts';

/** What applies to the whole data set. */
export interface Settings extends CellSettings, Ranking {
  weight?: string;
  dropoffs?: boolean;
}

export type FileRole = 'points' | 'zones' | 'answer' | 'counts';

/** What applies to one file. */
export interface FileOptions extends ReadOptions, ZoneOptions {
  role?: 'points' | 'zones';
}

export interface DroppedFile {
  /** With its folders, if a folder was dropped. */
  name: string;
  blob: Blob;
}

export interface FileView {
  id: number;
  name: string;
  bytes: number;
  synthetic: boolean;
  role: FileRole;
  /** A spare file is sound, but a later one has taken its place. */
  state: 'ready' | 'problem' | 'paused' | 'spare';
  /** What was detected, or what is wrong. */
  description: string;
  options: FileOptions;
  sheets: string[];
  preview: { columns: string[]; rows: string[][] } | null;
  /** The columns in use, by number. */
  used: { lon: number | null; lat: number | null; zoneId: number | null; time: number[] };
  hasDropoffs: boolean;
}

export interface DataFacts {
  /** Changes whenever the data set does. */
  id: number;
  rows: number;
  points: number;
  notes: RowNote[];
  assumptions: string[];
  isCourse: boolean;
  isCounts: boolean;
  /** Events with coordinates, which queries need: not counts, and not zone ids. */
  hasPoints: boolean;
  hasDropoffs: boolean;
  /** Columns of numbers that every file has. */
  weights: string[];
  /** The points outgrew the memory budget, so each change reads the files again. */
  rereads: boolean;
}

/** Triangulated off the main thread, in the form that deck.gl draws as it is. */
export interface Mesh {
  positions: Float64Array;
  startIndices: Uint32Array;
  indices: Uint32Array;
  /** One from each vertex to the next of its ring. */
  edges: { from: Float64Array; to: Float64Array };
}

export interface TopCell extends Cell {
  place: number;
}

export interface CellsView {
  /** Changes whenever the scores do. */
  id: number;
  grid: Grid;
  rules: Rules;
  moments: Moments;
  criticalZ: number[];
  weight: string | null;
  /** The places that are drawn, in the mesh's order, with the z and step of each one's peak. */
  places: Uint32Array;
  peak: Float32Array;
  peakStep: Uint32Array;
  undrawnPlaces: number;
  mesh: Mesh;
  zRange: [number, number];
  /** Where nearly all the points are. */
  focus: Bounds;
  leftOut: (RowNote & { reason: LeftOutReason })[];
  warnings: string[];
}

/** One step of the drawn places. z is NaN where there is nothing to draw. */
export interface Slice {
  cellsId: number;
  step: number;
  z: Float32Array;
  values: Float64Array;
}

export interface CellDetail {
  cellsId: number;
  cell: Cell;
  /** Null if the cell is not ranked. */
  rank: number | null;
  whyUndefined: string | null;
  /** By step, row and column. Null for cells that do not take part. */
  block: (number | null)[];
  series: Float64Array;
  pattern: PlacePattern | null;
}

export interface ZoneRow {
  name: string;
  count: number;
  areaKm2: number | null;
  perKm2: number | null;
  listed: number;
  isRepeat: boolean;
  bounds: Bounds;
}

export interface ZonesView {
  id: number;
  rows: ZoneRow[];
  bare: boolean;
  /** The rows that are drawn, in the mesh's order: largest first, so that none is hidden. */
  drawn: number[];
  mesh: Mesh | null;
  focus: Bounds | null;
  notes: string[];
}

/** `steps` counts for each zone. */
export interface ZoneSeries {
  zonesId: number;
  axis: TimeAxis;
  counts: Float64Array;
}

export interface Mark {
  kind: Difference['kind'] | 'line';
  text: string;
  /** The line in the answer, or for a missing one where it belongs. */
  line: number;
  value: number | null;
  bounds: Bounds | null;
  step: number | null;
}

export interface CheckView {
  id: number;
  name: string;
  kind: 'cells' | 'zones';
  outcome: 'alone' | 'identical' | 'different';
  verdict: string;
  cause: string | null;
  /** The differences, or if there are none the answer's lines. */
  marks: Mark[];
  unlistedMarks: number;
}

export interface Results {
  data: DataFacts | null;
  cells: CellsView | null;
  top: TopCell[];
  /** More cells are ranked than `top` lists. */
  isTopCut: boolean;
  whyNoCells: string | null;
  zones: ZonesView | null;
  whyNoZones: string | null;
  timeline: { axis: TimeAxis; totals: Float64Array } | null;
  checks: CheckView[];
}

/** As the user types it. Files go by id; null is all of them. */
export type QueryRequest =
  | { kind: 'range'; rectangle: string }
  | { kind: 'distance'; point: string; within: string }
  | { kind: 'rangeJoin' }
  | { kind: 'distanceJoin'; left: number | null; right: number | null; within: string };

export type ExportRequest =
  | { kind: 'cells'; format: CellFormat }
  | { kind: 'zones'; format: ZoneFormat }
  | { kind: 'patterns'; format: PatternFormat }
  | { kind: 'matches'; query: QueryRequest }
  | { kind: 'counts' }
  | { kind: 'spark'; input: string; output: string; withZones: boolean };
