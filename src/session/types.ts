// What the page and its session worker say to each other. All of it is plain data; none of it is the points.

import type { Difference } from '../engine/analyses/check/differences.ts';
import type { Area } from '../engine/analyses/compare/compare.ts';
import type { QueryRequest } from '../engine/analyses/queries/run.ts';
import type { Spot } from '../engine/analyses/spots/spots.ts';
import type { Bounds } from '../engine/base/geometry.ts';
import type { CellFormat, TableFormat, ZoneFormat } from '../engine/base/options/formats.ts';
import type { OptionKey } from '../engine/base/options/table.ts';
import type { Ring } from '../engine/base/shapes/zone.ts';
import type { Precision } from '../engine/events/summary.ts';
import type { Rules } from '../engine/grid/rules.ts';
import type { SpaceSpec } from '../engine/grid/space/index.ts';
import type { SquaresSpec } from '../engine/grid/space/squares.ts';
import type { LeftOutReason } from '../engine/grid/tally/tally.ts';
import type { Steps } from '../engine/grid/time/steps.ts';
import type { RowNote } from '../engine/output/notes.ts';
import type { Moments } from '../engine/statistics/getis-ord.ts';
import type { CellScores } from '../engine/statistics/hot-cells.ts';
import type { Pattern } from '../engine/statistics/pattern-classes.ts';
import type { PlacePattern } from '../engine/statistics/patterns.ts';
import type { Feed, FileOptions, FileRole } from '../project/project-file.ts';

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
  /** The results that count it. */
  feeds: Record<Feed, boolean>;
  sheets: string[];
  sheetNoun: 'Sheet' | 'Layer';
  preview: { columns: string[]; rows: string[][] } | null;
  /** The columns in use, by number. */
  used: { lon: number | null; lat: number | null; zoneId: number | null; time: number[] };
  hasDropoffs: boolean;
  needsSystem: boolean;
}

/** Of the events that the cells count, or failing those the zones. */
export interface ChoiceFacts {
  /** Before the filters. */
  events: number;
  /** Null with no filter, or with one that cannot be applied. */
  chosen: number | null;
  /** What could mislead, such as a value that no event has. */
  notes: string[];
  /** Of the chosen events. */
  period: [number, number] | null;
  /** Null if no event has a time. */
  precision: Precision | null;
  columns: { name: string; example: string }[];
  /** A likely kind of event to compare with the rest. */
  category: { column: string; value: string } | null;
}

export interface DataFacts {
  /** Changes whenever the data set does, but not with a filter. */
  id: string;
  /** Changes with the filters too. */
  chosenId: string;
  /** Null for saved counts. */
  choice: ChoiceFacts | null;
  /** In words: the filters in force, or those that saved counts were made with. */
  filters: string | null;
  rows: number;
  points: number;
  notes: RowNote[];
  assumptions: string[];
  /** Set where the chosen rows repeat, or were merged into incidents. */
  counting: { rows: number; incidents: number; caseColumn: string | null; areIncidents: boolean } | null;
  isCounts: boolean;
  /** Events with coordinates, which queries need: not counts, and not zone ids. */
  hasPoints: boolean;
  hasDropoffs: boolean;
  /** Columns of numbers that every file has. */
  numberColumns: string[];
  /** Columns that could name spots, and those that do. */
  nameColumns: { offered: string[]; used: string[] };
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

/** A place as a map draws it. */
export interface Shape {
  bounds: Bounds;
  centre: [number, number];
  rings: Ring[];
}

export interface GridView {
  kind: SpaceSpec['kind'];
  /** What the page calls a place. */
  noun: string;
  /** The same for the same places. */
  identity: string;
  description: string;
  size: number;
  /** A usual place's width and height in degrees, and unless they are zones its width in metres. */
  span: [number, number];
  metres: number | null;
  /** Squares are many, so the page names them itself. */
  squares: SquaresSpec | null;
  /** The zones' property that stands in for events, and what divides the amounts. */
  value: string | null;
  per: string | null;
  steps: Steps;
}

export interface TopCell extends CellScores, Shape {
  place: number;
  name: string;
}

export interface CellsView {
  /** Changes whenever the scores do. */
  id: number;
  grid: GridView;
  rules: Rules;
  /** What is in force, as it would be typed. */
  inForce: Partial<Record<OptionKey, string>>;
  moments: Moments;
  /** The least |z| of any cell that passes each level. Under the Poisson test a larger one may still fail. */
  criticalZ: number[];
  weight: string | null;
  /** What is counted. */
  noun: 'event' | 'incident';
  /** The places that are drawn, in the mesh's order, with the z, confidence and step of each one's peak. */
  places: Uint32Array;
  peak: Float32Array;
  peakConfidence: Int8Array;
  peakStep: Uint32Array;
  /** Over all steps. */
  totals: Float64Array;
  /** Null for squares. */
  names: string[] | null;
  undrawnPlaces: number;
  mesh: Mesh;
  /** Zones that are left out of the study area. */
  unused: { mesh: Mesh; marks: { name: string; position: [number, number] }[] } | null;
  /** Of the significant cells, and 0. */
  zRange: [number, number];
  /** Where nearly all the points are. */
  focus: Bounds;
  leftOut: (RowNote & { reason: LeftOutReason })[];
  warnings: string[];
  wholeMapNote: string | null;
}

/** One step of the drawn places. z is NaN where there is nothing to draw. */
export interface Slice {
  cellsId: number;
  step: number;
  z: Float32Array;
  confidence: Int8Array;
  values: Float64Array;
}

export interface CellDetail {
  cellsId: number;
  cell: TopCell;
  /** The columns that say which place it is. */
  key: Record<string, string | number>;
  /** Null if the cell is not ranked. */
  rank: number | null;
  whyUndefined: string | null;
  /** The place and its neighbours, or the first of very many. A 3 × 3 block of squares comes by row and column. */
  block: { name: string; isOwn: boolean; values: (number | null)[] }[];
  isSquareBlock: boolean;
  unlistedNeighbours: number;
  neighbourRings: Ring[];
  series: Float64Array;
  /** By step: 1 where the cell is significant on the side that is ranked. */
  isSignificant: Uint8Array;
  /** Under the Poisson test: the block's undivided sum, what chance would give it, the sum that it had to pass, and the clump size. */
  poisson: { sum: number; overall: number; atItsTime: number; bar: number; clump: number } | null;
  pattern: PlacePattern | null;
}

export interface SpotRow
  extends Pick<Spot, 'rank' | 'name' | 'namedBy' | 'bounds' | 'timesAverage' | 'stack' | 'week'> {
  /** Of its hottest cell, as a map draws it. */
  centre: [number, number];
  surroundings: Bounds;
  sentence: string;
  change: 'growing' | 'fading' | null;
}

export interface SpotsView {
  id: number;
  cold: boolean;
  headline: string;
  /** Whether any is getting stronger or fading. */
  change: string | null;
  whyThin: string | null;
  rows: SpotRow[];
  /** A shape, and its rings, for each row. */
  mesh: Mesh;
  rings: Ring[][];
}

export interface SpotDetail extends Pick<Spot, 'series' | 'isHot' | 'hotSteps' | 'z' | 'p'> {
  spotsId: number;
  row: number;
  pattern: Pattern | null;
  places: number;
  /** Its hottest. */
  cell: TopCell;
}

export interface AreaRow
  extends Pick<Area, 'rank' | 'name' | 'namedBy' | 'bounds' | 'side' | 'a' | 'b' | 'ratio' | 'isHollow'> {
  /** These three are of its peak. */
  centre: [number, number];
  z: number;
  p: number;
  places: number;
  surroundings: Bounds;
  sentence: string;
}

export interface ComparedView {
  id: number;
  /** Its own, which may be coarser than the cells'. */
  grid: GridView;
  rules: Rules;
  headline: string;
  warnings: string[];
  notes: string[];
  labels: [a: string, b: string];
  totals: [a: number, b: number];
  rows: AreaRow[];
  /** For each row. */
  rings: Ring[][];
  /** The places that hold an event of either group. The arrays are in its order. */
  mesh: Mesh;
  /** -1 where the place is in no area. */
  rowOf: Int32Array;
  a: Float64Array;
  b: Float64Array;
  blockA: Float64Array;
  blockB: Float64Array;
  focus: Bounds;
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

/** A sample of data that is still being read. */
export interface ProvisionalView {
  sampled: number;
  /** It comes from all through the data, and not from the start of a stream. */
  isSpread: boolean;
  mesh: Mesh;
  counts: Float64Array;
  focus: Bounds;
}

export interface OutlinesView {
  id: number;
  names: string[];
  mesh: Mesh;
  focus: Bounds;
}

/** `steps` counts for each zone. */
export interface ZoneSeries {
  zonesId: number;
  steps: Steps;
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
  /** The properties of the zones in use that hold numbers. Null with no zones. */
  zoneNumbers: string[] | null;
  cells: CellsView | null;
  top: TopCell[];
  /** More cells are ranked than `top` lists. */
  isTopCut: boolean;
  whyNoCells: string | null;
  /** Null under the course preset. */
  spots: SpotsView | null;
  /** Null until there is a group A. */
  compared: ComparedView | null;
  whyNoComparison: string | null;
  zones: ZonesView | null;
  /** Only while the zones have no events and no number. */
  outlines: OutlinesView | null;
  whyNoZones: string | null;
  /** `studied` are the steps that the slider stops at. */
  timeline: { steps: Steps; studied: number[]; totals: Float64Array } | null;
  checks: CheckView[];
}

/** `sides` are the files of a distance join, by id. Null is all of them. */
export type PageQuery = QueryRequest & { sides?: (number | null)[] };

export type ExportRequest =
  | { kind: 'cells'; format: CellFormat }
  | { kind: 'zones'; format: ZoneFormat }
  | { kind: 'patterns' | 'spots' | 'compared'; format: TableFormat }
  | { kind: 'report' }
  | { kind: 'matches'; query: PageQuery }
  | { kind: 'counts'; feed: Feed }
  | { kind: 'spark'; input: string; output: string; withZones: boolean };
