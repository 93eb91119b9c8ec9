// The library's public types. Its options are those of the options table.
import type { Options } from '../engine/base/options/table.ts';

/** Paths of files, folders or archives. Several are one data set. */
export type Files = string | readonly string[];

/** West, south, east, north. */
export type Bounds = [number, number, number, number];

/** How to read events. Whatever is left out is detected. Columns go by name, or by number from 0. */
export interface ReadOptions extends Options<'reading' | 'events'> {
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface QueryOptions extends ReadOptions, Options<'zones' | 'period'> {
  /** Also returns the matches in `text`, as CSV. */
  list?: boolean;
}

export interface ZoneOptions extends ReadOptions, Options<'zones' | 'period' | 'counting' | 'engine'> {
  /** Also returns the result in `text`, as the command writes it. */
  format?: 'answer' | 'csv' | 'geojson';
}

export interface PatternOptions
  extends ReadOptions,
    Options<'grid' | 'period' | 'counting' | 'rates' | 'statistic' | 'zones' | 'engine'> {
  /** The path of a zone file. With no size for squares or hexagons, its zones are the places. */
  zones?: string;
  format?: 'csv' | 'geojson';
}

export interface CellOptions extends Omit<PatternOptions, 'format'>, Options<'ranking'> {
  format?: 'answer' | 'scored' | 'csv' | 'geojson';
}

export interface SpotOptions extends PatternOptions, Options<'naming' | 'ranking' | 'listing'> {}

export interface SiteOptions
  extends ReadOptions,
    Options<'period' | 'counting' | 'naming' | 'zones' | 'listing'>,
    Pick<Options, 'weight' | 'score'>,
    Pick<PatternOptions, 'format'> {
  /** A length, such as `'100m'`. */
  radius?: string;
  top?: number;
  /** A column, such as a district, within whose values the sites are ranked. */
  by?: string;
  /** The path of a zone file, whose zones name the sites that no column does. */
  zones?: string;
}

export interface SurgeOptions extends Omit<SiteOptions, 'weight' | 'score' | 'by'>, Pick<Options, 'recent' | 'places'> {
  /** Whole days or weeks, such as `'7d'`. */
  step?: string;
}

export type ReportOptions = Omit<SpotOptions, 'format' | 'top' | keyof Options<'engine' | 'listing'>> &
  Options<'briefing' | 'sites' | 'surges' | 'comparing' | 'change'> & {
    /** Streets or borders to draw under the maps. */
    backdrop?: Files;
  };

export interface CompareOptions
  extends Omit<SpotOptions, 'step' | keyof Options<'engine' | 'rates'>>,
    Options<'comparing'>,
    Pick<Options, 'around' | 'sitesTop'> {
  /** A column, or `'zones'`, `'spots'` or `'sites'`. */
  by?: string;
  /** The radius of the sites. */
  radius?: string;
}

export interface CountsOptions extends ReadOptions, Options<'zones' | 'grid' | 'period' | 'counting' | 'engine'> {
  /** The path of a zone file. */
  zones?: string;
}

export type CheckOptions = Omit<CountsOptions, keyof Options<'engine' | 'counting'>> & Options<'statistic' | 'ranking'>;

export interface RowCounts {
  rows: number;
  points: number;
  /** Points with no time. */
  untimed: number;
  /** Points that the filters left out. They are not among `points`. */
  notChosen?: number;
  /** The number of rows that gave no point, by reason. */
  skipped: Record<string, number>;
  bounds: Bounds | null;
  /** The first and last time, as `2009-01-01T00:00:00`. */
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
  /** `csv` for any delimited text. */
  format: string;
  separator: string | null;
  crs: string | null;
  columns: Columns;
}

export interface Inspection extends RowCounts {
  /** The columns of the first file. */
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
  /** The result as the command writes it, if `format` or `list` was given. With `events`, the rows behind that rank. */
  text?: string;
}

export interface Square {
  x: number;
  y: number;
  west: number;
  south: number;
  east: number;
  north: number;
}

/** A zone, by its position in the file or its id, or a hexagon by its H3 index. */
export interface NamedPlace {
  place: number | string;
  name: string;
}

/** The fields that identify a place in a result, which depend on the options given. */
export type PlaceFor<Given> = Given extends { places: 'squares' } | { cell: string | number }
  ? Square
  : Given extends { zones: string } | { hex: number } | { places: 'hexagons' | 'zones' }
    ? NamedPlace
    : Square;

/** The fields of the `csv` format. */
export type Cell<Place = Square> = Place & CellScores;

export interface CellScores {
  step: number;
  start: string | null;
  count: number;
  neighbour_sum: number;
  neighbours: number;
  z: number;
  p: number;
  confidence: number;
}

export interface CellsResult<Place = Square> extends Result {
  /** Hottest first. */
  cells: Cell<Place>[];
  preset: NonNullable<Options['preset']>;
  neighbours: NonNullable<Options['neighbours']>;
  /** The graded file: `x,y,step` a line. */
  answer: string;
}

/** The fields of the `csv` format, and a sentence that sums them up. */
export interface Spot extends Pick<Cell, 'west' | 'south' | 'east' | 'north' | 'count' | 'z' | 'p'> {
  rank: number;
  name: string;
  lon: number;
  lat: number;
  places: number;
  /** From 0 to 1. Null, like `times_average`, where some weights or values are negative. */
  share: number | null;
  times_average: number | null;
  peak: string | null;
  hot_steps: number;
  /** Null with fewer than ten steps. */
  pattern: string | null;
  /** What it holds and what was to be expected there, over its hot steps, or over the whole period if it has none. */
  hot_count: number;
  hot_expected: number;
  /** Null if the coordinates are plain x and y, and not longitude and latitude. */
  area_km2: number | null;
  /** The shortest run of whole hours that holds half of its events, as `21:00-02:00`. Null if it has no busy hours. */
  hours: string | null;
  sentence: string;
  /** Its events by hour of the week, from Monday 00:00. Null where times have no clock. */
  week: number[] | null;
}

export interface SpotsResult extends Result {
  /** Hottest first. Empty if none is beyond chance. */
  spots: Spot[];
}

/** The fields of the `csv` format, and a sentence that sums them up. */
export interface Site extends Pick<Spot, 'rank' | 'name' | 'lon' | 'lat' | 'count' | 'hours' | 'sentence'> {
  radius_m: number;
  score: number;
  /** From 0 to 1, of the score of its group or of the whole map. */
  share: number;
  running_share: number;
  first: string | null;
  last: string | null;
  /** The sum of each term of `score`, before its factor. */
  terms: number[];
  /** Its value in the column `by`. */
  group: string | null;
}

export interface SitesResult extends Result {
  sites: Site[];
  /** A sentence on how the same ranking, made from earlier events, did on later ones. */
  check: string | null;
}

/** The fields of the `csv` format, and a sentence that sums them up. */
export interface Surge
  extends Pick<Site, 'rank' | 'name' | 'lon' | 'lat' | 'radius_m' | 'count' | 'score' | 'sentence'> {
  from: string;
  to: string;
  expected: number;
  ratio: number;
  p: number;
  level: 'surge' | 'watch' | 'chance';
}

export interface SurgesResult extends Result {
  /** The strongest first. Empty if there is none. */
  surges: Surge[];
}

export interface ReportResult extends Result {
  html: string;
}

/** The fields of the comparison's `csv` format. */
export interface ComparedPlace extends Pick<Cell, 'z' | 'p' | 'confidence'> {
  a: number;
  b: number;
  neighbour_a: number;
  neighbour_b: number;
  /** The block's ratio of A to B, divided by that of the whole map. Null if it has no B events. */
  ratio: number | null;
}

export interface CompareResult<Place = Square> extends Result {
  /** The places, with those where A most exceeds its usual share first. */
  places: (Place & ComparedPlace)[];
  /** Groups of significant places, the strongest first. Empty if there is no difference beyond chance. */
  areas: (Pick<Spot, 'rank' | 'name' | 'lon' | 'lat' | 'places' | 'sentence'> &
    Pick<ComparedPlace, 'a' | 'b' | 'ratio'> & { side: 'more' | 'less' })[];
}

/** The fields of the `csv` format, and a sentence that sums them up. */
export interface ChangeLine {
  name: string;
  a: number;
  b: number;
  /** What `a` would be had the place kept pace with the rest. Null if the rest holds none of B. */
  expected: number | null;
  ratio: number;
  low: number;
  high: number;
  p: number;
  verdict: 'more' | 'fewer' | 'unclear';
  sentence: string;
}

export interface ChangeResult extends Result {
  /** The clearest change first. */
  lines: ChangeLine[];
  /** For periods: what happened across the whole map. */
  wholeMap: string | null;
  /** Warnings that the records changed. They are among the notes too. */
  warnings: string[];
}

export type ComparisonFor<Given> = Given extends { by: string } | { around: readonly string[] }
  ? ChangeResult
  : CompareResult<PlaceFor<Given>>;

export interface ZonesResult extends Result {
  /** In file order, empty zones and repeats included. */
  zones: { zone: string; count: number; area_km2: number | null; per_km2: number | null; repeat: boolean }[];
  /** The graded file: `"rectangle",count` a line. */
  answer: string;
}

export interface CountResult extends Result {
  count: number;
}

export interface PlacePattern {
  pattern: string;
  count: number;
  hot_steps: number;
  cold_steps: number;
  trend_z: number | null;
  trend_p: number | null;
}

export interface PatternsResult<Place = Square> extends Result {
  /** Every place of the study area, with the fields of the `csv` format. */
  places: (Place & PlacePattern)[];
}

export interface CheckResult extends Result {
  /** Both the content and the form are right. */
  identical: boolean;
  verdict: string;
  /** A known mistake that would produce this answer, if one was found. */
  cause: string | null;
  /** `line` is in the answer's own file. For a missing line it is where that belongs. */
  differences: { kind: 'missing' | 'extra' | 'order' | 'value'; key: string; text: string; line: number }[];
  /** A sentence for each way in which the file departs from the graded form. */
  form: string[];
}
