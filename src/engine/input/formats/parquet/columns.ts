// Classifies the columns of a Parquet file, and formats their values as the text that detection and parsing read.
import { type FileMetaData, parquetSchema, type SchemaElement, type SchemaTree } from 'hyparquet';
import { DAY, EARLIEST, isoTime, LATEST } from '../../../base/time/calendar.ts';
import { offsetText, statedOffset, type ZoneOffset } from '../../read/time-zone.ts';
import { statedZones } from './stated-zones.ts';

/** The units of TIME, in ticks a second. */
const CLOCK_UNITS = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };

type Kind = 'wallClock' | 'utc' | 'number' | 'other' | keyof typeof CLOCK_UNITS;

export interface Column {
  name: string;
  kind: Kind;
  element: SchemaElement;
  /** For a column of UTC timestamps, the time zone that the file states for it, unless that is UTC. */
  zone: ZoneOffset | null;
  /** Set if the column is a struct that holds a point. */
  axes?: [x: SchemaElement, y: SchemaElement];
}

function kindOf({ type, converted_type: converted, logical_type: logical, repetition_type }: SchemaElement): Kind {
  if (repetition_type === 'REPEATED') return 'other';
  if (logical?.type === 'TIMESTAMP') return logical.isAdjustedToUTC ? 'utc' : 'wallClock';
  if (logical?.type === 'TIME') return logical.unit;
  if (converted === 'TIME_MILLIS') return 'MILLIS';
  if (converted === 'TIME_MICROS') return 'MICROS';
  if (converted === 'DATE') return 'wallClock';
  if (type === 'INT96' || converted?.startsWith('TIMESTAMP')) return 'utc';
  return type === 'DOUBLE' || type === 'FLOAT' || type === 'INT32' || type === 'INT64' ? 'number' : 'other';
}

function axesOf({ children, element }: SchemaTree): Column['axes'] {
  const [x, y] = [/^(?:x|lon|lng|long|longitude)$/i, /^(?:y|lat|latitude)$/i].map(
    (name) => children.find((child) => name.test(child.element.name) && kindOf(child.element) === 'number')?.element,
  );
  return x && y && element.repetition_type !== 'REPEATED' ? [x, y] : undefined;
}

/** hyparquet refuses these types, even in a column that nothing needs, so they are read as plain bytes. */
function dropUnreadableTypes({ element, children }: SchemaTree): void {
  if (element.converted_type === 'INTERVAL' || element.converted_type === 'BSON') {
    element.converted_type = undefined;
    element.logical_type = undefined;
  }
  children.forEach(dropUnreadableTypes);
}

const utf8 = new TextDecoder();
const hexOf = (bytes: Uint8Array) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

/** No text begins with the bytes 0 or 1, and WKB always does. As hex it is read like a column from PostGIS. */
export const textOfBytes = (bytes: Uint8Array) => (bytes[0] <= 1 ? hexOf(bytes) : utf8.decode(bytes));

export function columnsOf(metadata: FileMetaData): Column[] {
  const zones = statedZones(metadata);
  return parquetSchema(metadata).children.map((child) => {
    const { element } = child;
    dropUnreadableTypes(child);
    // hyparquet recognises a DATE only by its legacy converted type, which writers may leave out.
    if (element.logical_type?.type === 'DATE') element.converted_type = 'DATE';
    const [kind, stated] = [kindOf(element), zones.get(element.name)];
    const zone = kind === 'utc' && stated ? statedOffset(stated) : null;
    return { name: element.name, kind, zone, element, axes: axesOf(child) };
  });
}

export const isValidTime = (value: unknown): value is number =>
  typeof value === 'number' && value >= EARLIEST && value <= LATEST;

export const isStamp = (kind: Kind) => kind === 'utc' || kind === 'wallClock';

export const isClock = (kind: Kind): kind is keyof typeof CLOCK_UNITS => kind in CLOCK_UNITS;

/** Text, integers, booleans and dates look the same whichever program writes them out. */
export function hasOneSpelling({ kind, element }: Column): boolean {
  if (element.converted_type === 'DATE') return true;
  const isFraction = [element.type, element.converted_type, element.logical_type?.type].some((type) =>
    /FLOAT|DOUBLE|DECIMAL/.test(type ?? ''),
  );
  return !isFraction && !isStamp(kind) && !isClock(kind) && !element.num_children;
}

/** Returns null unless the value is a single point. */
export function positionIn(value: unknown, { axes }: Column): unknown[] | null {
  if (typeof value !== 'object' || value === null) return null;
  if (axes) return axes.map(({ name }) => (value as Record<string, unknown>)[name]);
  const geometry = value as GeoJSON.Geometry;
  if (geometry.type === 'MultiPoint' && geometry.coordinates.length === 1) return geometry.coordinates[0];
  return geometry.type === 'Point' ? geometry.coordinates : null;
}

export function cellText(value: unknown, column: Column): string {
  const { kind, zone } = column;
  if (value === null || value === undefined) return '';
  if (zone && isValidTime(value)) return isoTime(value + zone(value)) + offsetText(zone(value));
  if (isStamp(kind) && isValidTime(value)) return isoTime(value) + (kind === 'utc' ? 'Z' : '');
  if (isClock(kind)) {
    const seconds = Math.floor(Number(value) / CLOCK_UNITS[kind]);
    return seconds >= 0 && seconds < DAY ? isoTime(seconds).slice(11) : seconds === DAY ? '24:00:00' : '(no clock)';
  }
  if (typeof value !== 'object') return String(value);
  if (value instanceof Uint8Array) return hexOf(value);
  const list = Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from(value as ArrayLike<unknown>) : undefined;
  if (list && list.length <= 3 && list.every((one) => typeof one === 'number'))
    return list.length > 0 ? `[${list.join(', ')}]` : '';
  const [x, y] = positionIn(value, column) ?? ['nested'];
  // GeoParquet writes an empty point as two NaNs.
  if (x === null || x === undefined || y === null || Number.isNaN(x)) return '';
  return x === 'nested' ? `(${(value as GeoJSON.Geometry).type ?? 'nested'})` : `POINT (${x} ${y})`;
}

/** Finds the shortest decimal for a 32-bit float, so that a filter on 12.3 does not see 12.300000190734863. */
export function shortestFloat(value: unknown): unknown {
  for (let digits = 6; digits < 10 && typeof value === 'number'; digits++)
    if (Math.fround(Number(value.toPrecision(digits))) === value) return Number(value.toPrecision(digits));
  return value;
}
