// The types that say how to read a file: detection produces a `Layout`, and the readers follow it.
import { NAMES_PREFIX } from '../../events/batch.ts';
import type { CoordinateSystem } from '../crs/system.ts';
import type { Grouping } from './grouped.ts';

export type DateOrder = 'mdy' | 'dmy' | 'ymd';

export type PlaceLayout =
  | { kind: 'columns'; lon: number; lat: number; grouping?: Grouping }
  /** A cell that states another system than `srid` is unreadable. With `index`, a cell names a tile, and stands for its centre. */
  | { kind: 'pair'; column: number; latFirst: boolean; srid?: number; index?: 'h3' | 'geohash' }
  | { kind: 'zoneId'; column: number };

/** What a bare number means in a time column. */
export type NumberTime = 'epoch' | 'compact' | 'compactYearLast' | 'serial';

/** Describes a column of Unix times. */
export interface Epoch {
  perSecond: number;
  /** The column has times before March 1973, so small numbers are times too. */
  isEarly: boolean;
  /** The column runs through the start of 1970, so even 0 is a time. */
  hasZero: boolean;
}

/** What a bare number means in a time-of-day ("clock") column. `dated` clocks follow a placeholder date. */
export type ClockForm =
  | 'hours'
  | 'hhmm'
  | 'hhmmss'
  | 'h.mm'
  | 'decimalHours'
  | 'dayFraction'
  | 'minutes'
  | 'seconds'
  | 'milliseconds'
  | 'dated';

export interface Clock {
  column: number;
  form: ClockForm;
  /** The columns of the minute and perhaps the second, when `column` holds only the hour. */
  rest?: number[];
}

interface BesideDate {
  clock?: Clock;
  /** A column with the year in full, which gives two-digit years their century. */
  century?: number;
  /** The years are those of the Buddhist era, in which 2024 is 2567. */
  isBuddhist?: true;
}

export type TimeLayout =
  | { kind: 'none' }
  /** In a column that `hasClocks`, a date alone has an unknown hour. In any other it stands for its midnight. */
  | ({ kind: 'stamp'; column: number; numbers: NumberTime; epoch?: Epoch; hasClocks?: true } & BesideDate)
  /** The year, then as many of month, day, hour, minute and second as there are. */
  | ({ kind: 'parts'; columns: number[] } & BesideDate);

interface Partitioned {
  /** The values of the last columns, which are not in the file but in the key=value names of its folders. */
  partition?: string[];
}

export interface TextFormat extends Partitioned {
  kind: 'text';
  separator: string;
  hasHeader: boolean;
  /** Where the rows begin: the byte, and the number of lines above it. */
  rowsStart: number;
  linesAbove: number;
  /** The number of fields in the header, or else in the first row. */
  fieldCount: number;
  /** A row with more fields has a separator too many. */
  mostFields: number;
}

/** Describes a file that is read as one stream of features or records. */
export interface Features {
  /** The format's name in messages, such as "GeoJSON". */
  label: string;
  /** The commoner of points and polygons, or lines if there are neither. */
  shape: 'points' | 'lines' | 'polygons' | null;
  /** Some geometries are points, whose x and y are then the first two columns. */
  hasPoints: boolean;
  /** Properties that the head did not reach may add columns. */
  mayHaveMore: boolean;
}

/** Any format but delimited text. It is read in groups of rows, by the module of that `name`. */
export interface RecordsFormat extends Partitioned {
  kind: 'records';
  name: string;
  rowGroups: { rows: number; bytes: number }[];
  /** The columns of type TIME. */
  clocks: number[];
  /** The columns, such as floats and timestamps, that each program formats as text in its own way. */
  ambiguousAsText?: number[];
  /** The columns of timestamps that state a zone other than UTC. */
  zoned?: number[];
  features?: Features;
}

/** A layout with no header that is recognised by its values. Its pairs are longitude first. */
export interface KnownLayout {
  description: string;
  preset: string;
}

/** The head of a file as text cells: all that detection and the preview see. */
export interface Table {
  format: TextFormat | RecordsFormat;
  columns: string[];
  named: boolean;
  known?: KnownLayout;
  /** The coordinate system that the file states for its geometry. */
  crs?: { column: number; name: string };
  rows: string[][];
}

/** A column that events carry along, and that has no say in which rows are events. */
export interface FurtherColumn {
  column: number;
  /** `text` gives codes into the batch's `texts`. `hash` gives only a number for each text, and 0 for an empty one. */
  as: 'text' | 'hash';
}

/** What a column may name, from finest to coarsest. `given` is the user's choice, and `cross` a cross street. */
export const NAME_KINDS = [
  'given',
  'address',
  'street',
  'site',
  'quarter',
  'district',
  'town',
  'county',
  'cross',
] as const;
export type NameKind = (typeof NAME_KINDS)[number];

export const keyOfNames = (kind: NameKind) => NAMES_PREFIX + kind;

/** Plain data that says how to turn a file's rows into points. */
export interface Layout {
  format: TextFormat | RecordsFormat;
  columns: string[];
  place: PlaceLayout;
  time: TimeLayout;
  weight: number | null;
  /** The further columns by their key in a batch's `columns`, which may be any key but `weight` and `zoneId`. */
  further?: Record<string, FurtherColumn>;
  /** The keys of further columns of text that this file lacks and others may have. They are empty in every row. */
  absent?: string[];
  decimalComma: boolean;
  dateOrder: DateOrder;
  /** The user chose the order, or the header spells it, so evidence does not overrule it. */
  dateOrderGiven: boolean;
  timeZone: string | null;
  /** The head has times in UTC, and no zone was chosen to convert them to. */
  staysInUtc?: boolean;
  crs: { name: string; definition: CoordinateSystem } | null;
  to360?: boolean;
  planar: boolean;
  known: KnownLayout | null;
  /** Rows have both a start and an end. */
  trips: boolean;
  /** Notes for the user on what detection could not prove, each saying how to change it. */
  assumptions: string[];
}

export function featuresOf({ format }: Pick<Table, 'format'>): Features | undefined {
  return format.kind === 'records' ? format.features : undefined;
}

export function placeColumns(place: PlaceLayout): number[] {
  return place.kind === 'columns' ? [place.lon, place.lat] : [place.column];
}

export function timeColumns(time: TimeLayout): number[] {
  if (time.kind === 'none') return [];
  const clock = time.clock ? [time.clock.column, ...(time.clock.rest ?? [])] : [];
  return [...(time.kind === 'stamp' ? [time.column] : time.columns), ...clock];
}

/** The columns that hold the time of day apart from the date. */
export function clockColumns(time: TimeLayout): number[] {
  return timeColumns(time).slice(time.kind === 'parts' ? 3 : 1);
}

export function usedColumns({ place, time, weight }: Layout): number[] {
  const century = time.kind === 'none' || time.century === undefined ? [] : [time.century];
  return [...new Set([...placeColumns(place), ...timeColumns(time), ...century, ...(weight === null ? [] : [weight])])];
}

/** Whether some column in use comes from key=value folder names. */
export function usesPartition(layout: Layout): boolean {
  const own = layout.columns.length - (layout.format.partition?.length ?? 0);
  const further = Object.values(layout.further ?? {}).map(({ column }) => column);
  return layout.format.partition !== undefined && [...usedColumns(layout), ...further].some((column) => column >= own);
}

export function columnRoles({ columns, place, time, weight, further }: Layout) {
  const [lon, lat = lon] = place.kind === 'zoneId' ? [null] : placeColumns(place).map((column) => columns[column]);
  return {
    lon,
    lat,
    zoneId: place.kind === 'zoneId' ? columns[place.column] : null,
    time: timeColumns(time).map((column) => columns[column]),
    weight: weight === null ? null : columns[weight],
    names: NAME_KINDS.flatMap((kind) => columns[further?.[keyOfNames(kind)]?.column ?? -1] ?? []),
  };
}
