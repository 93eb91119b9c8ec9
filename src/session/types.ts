// What the page and its session worker say to each other. All of it is plain data; none of it is the points.

import type { Analysis, Feed } from '../engine/analyses/analysis.ts';
import type { CellsView, TopCell } from '../engine/analyses/cells/page.ts';
import type { CheckView } from '../engine/analyses/check/page.ts';
import type { ANALYSES, AnalysisName } from '../engine/analyses/index.ts';
import type { QueryRequest } from '../engine/analyses/queries/run.ts';
import type { OutlinesView, ZonesView } from '../engine/analyses/zones/page.ts';
import type { Bounds } from '../engine/base/geometry.ts';
import type { Options } from '../engine/base/options/table.ts';
import type { Precision } from '../engine/events/summary.ts';
import type { Steps } from '../engine/grid/time/steps.ts';
import type { Mesh } from '../engine/output/draw/mesh.ts';
import type { RowNote } from '../engine/output/notes.ts';
import type { LinkedFiles } from '../project/linked.ts';
import type { FileOptions, FileRole } from '../project/project.ts';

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
  /** Files of events that belong together share this number. */
  dataSet: number | null;
  /** The name of the file that already holds its rows. */
  copyOf: string | null;
  /** A spare file is sound, but another has taken its place: a zone file, or events beside saved counts. */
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
  /** Columns whose values repeat, such as districts, with those that name places first. */
  grouping: string[];
  /** The commonest values of each column of a few words. */
  kinds: { column: string; values: string[] }[];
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

/** A sample of data that is still being read. */
export interface ProvisionalView {
  sampled: number;
  /** It comes from all through the data, and not from the start of a stream. */
  isSpread: boolean;
  mesh: Mesh;
  counts: Float64Array;
  focus: Bounds;
}

/** The count of each zone at each step, zone by zone, and the sum at each step. */
export interface ZoneSeries {
  zonesId: number;
  steps: Steps;
  counts: Float64Array;
  totals: Float64Array;
}

/** What the time bar shows. `studied` are the steps that the slider stops at. */
export interface Timeline {
  steps: Steps;
  studied: number[];
  totals: Float64Array;
}

/** An analysis as the page knows it before asking for its result. */
export interface Offer extends ReturnType<Analysis['download']>, Pick<Analysis, 'formats'> {
  /** Changes whenever its result would. */
  key: string;
}

/** For each analysis that has a view of its own, what that view draws. */
export type Found = {
  [Name in AnalysisName]?: (typeof ANALYSES)[Name] extends Analysis<infer _, infer View> ? View : never;
};

/** What is known once the files are read. Cells and zones share that reading, so they come with it. */
export interface Results {
  offers: Partial<Record<AnalysisName, Offer>>;
  data: DataFacts | null;
  /** The properties of the zones in use that hold numbers. Null with no zones. */
  zoneNumbers: string[] | null;
  cells: CellsView | null;
  top: TopCell[];
  /** More cells are ranked than `top` lists. */
  isTopCut: boolean;
  whyNoCells: string | null;
  zones: ZonesView | null;
  /** Only while the zones have no events and no number. */
  outlines: OutlinesView | null;
  whyNoZones: string | null;
  /** That of the cells. */
  timeline: Timeline | null;
  /** The steps of the zones. They are the same as `timeline` unless the zones count other files than the cells. */
  zoneSteps: (Omit<Timeline, 'totals'> & { areOwn: boolean }) | null;
  checks: CheckView[];
  /** For each kind of result, a warning if it counts only some files of a data set. */
  partial: Record<Feed, string[]>;
  /** Set if the course's two inputs may have been merged, because the one for the zones has another name. */
  maybeZoneInputs: number[] | null;
  /** What a link to these results holds of the files. */
  linked: LinkedFiles[];
  /** The files that the opened link names, and that have not come. */
  awaitedFiles: string[];
}

/** `sides` are the files of a distance join, by id. Null stands for those that queries count. */
export type PageQuery = QueryRequest & { sides?: (number | null)[] };

/** A line of a result, by its rank from 1, or a cell. */
export type Line =
  { name: Exclude<AnalysisName, 'cells'>; rank: number } | { name: 'cells'; place: number; step: number };

/** A summary of the rows that a line counts. */
export interface BehindView {
  count: number;
  /** How many of them have no position, and so are not in the sums below. */
  unplaced: number;
  columns: string[];
  /** Events by hour of the week, and by weekday. */
  week: Float64Array;
  weekdays: Float64Array;
  /** x, y, x, y, … of all of them, or of a sample. */
  positions: Float64Array;
  /** Reading them all would take seconds. */
  isSlow: boolean;
}

export type ExportRequest =
  | { kind: 'events'; line: Line }
  | { kind: 'result'; name: AnalysisName; format: string }
  | { kind: 'report'; options: Options<'briefing'> }
  | { kind: 'matches'; query: PageQuery }
  | { kind: 'counts'; feed: Feed }
  | { kind: 'spark'; input: string; output: string; withZones: boolean };
