// Parses a position that is written in one cell, as databases, R, web services and survey apps do.

import { parseAngle } from '../../base/text/angle.ts';
import { bareValue, parseCoordinate, parseNumber } from '../../base/text/number.ts';
import { parseHexWkb } from './hex-wkb.ts';
import { tileCentre } from './tile-index.ts';

export interface Position {
  pair: [number, number];
  /**
   * The axis order. `labelled` numbers had compass letters or keys, and `pair` has their longitude first. Otherwise
   * `pair` is as written: the format's standard makes it `xy` or `latLon`, or the order is `open` (unknown).
   */
  order: 'labelled' | 'xy' | 'latLon' | 'open';
  /** The EPSG or Esri code that the cell states. */
  srid?: number;
}

const LONGEST = 600;
const LONGEST_BARE = 200;

function position(a: number, b: number, order: Position['order'], srid?: string | number): Position | null {
  if (!Number.isFinite(a) || !Number.isFinite(b)) return null;
  // PostGIS writes 0 for "not known".
  return Number(srid) > 0 ? { pair: [a, b], order, srid: Number(srid) } : { pair: [a, b], order };
}

const WKT = /^(?:SRID=(-?\d+); ?)?(?:GEOMETRYCOLLECTION ?Z?M? ?\( ?)?(?:MULTI)?POINT\s*(?:ZM?|M)?\s*(\(.*)$/is;
const WKT_NUMBERS = /^(?:\(\s*){1,2}([^\s()]+)\s+([^\s()]+)(?:\s+[^\s(),]+){0,2}(?:\s*\)){1,3}$/;

function ofWkt(text: string): Position | null {
  const [, srid, body = ''] = WKT.exec(text) ?? [];
  const [, x, y] = WKT_NUMBERS.exec(body) ?? [];
  // In `MULTIPOINT (1 2,3 4)` the comma separates two points, and is not a decimal mark.
  if (x === undefined || (y.includes(',') && /^[^(]*MULTI/i.test(text))) return null;
  if (text.split('(').length !== text.split(')').length) return null;
  return position(parseCoordinate(x), parseCoordinate(y), 'xy', srid);
}

function ofHex(text: string): Position | null {
  const { geometry, srid } = parseHexWkb(text) ?? {};
  const points =
    geometry?.type === 'Point' ? [geometry.coordinates] : geometry?.type === 'MultiPoint' ? geometry.coordinates : [];
  return points.length === 1 ? position(points[0][0], points[0][1], 'xy', srid) : null;
}

// Quotes are single where Python wrote the object, and still doubled where a CSV field holds it.
const QUOTE = String.raw`["'\\]{0,3}`;
const NUMBER = String.raw`[-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?`;
const member = (key: string, value: string, flags = 'i') =>
  new RegExp(String.raw`(?:^|[\s{(\[,;&?"'])(?:${key})${QUOTE}\s*(?::|=>?)\s*${value}`, flags);
const keyed = (key: string) => member(`_?(?:${key})`, String.raw`${QUOTE}(${NUMBER})(?![\w.]|,\d)`, 'gi');
const AXES = [
  [keyed('longitude|long?|lng'), keyed('latitude|lat')],
  [keyed('x'), keyed('y')],
];
const COORDINATES = member(
  'coordinates',
  String.raw`(?:[\[(]\s*){1,2}(${NUMBER})\s*,\s*(${NUMBER})(?:\s*,\s*${NUMBER}){0,2}\s*[\])](?!\s*,\s*[\[(])`,
);
const OTHER_SHAPE = member('type', `${QUOTE}(?:Multi)?(?:LineString|Polygon)`);
const STATED_CODE = /(?:\bwkid|\bsrid|EPSG)["'\\:= ]{1,6}(\d+)/i;

/** Parses GeoJSON, or anything with a key for each axis: Socrata's and Esri's objects, an R vector, a query string. */
function ofMembers(text: string): Position | null {
  const srid = STATED_CODE.exec(text)?.[1];
  const [, x, y] = COORDINATES.exec(text) ?? [];
  if (x !== undefined) return OTHER_SHAPE.test(text) ? null : position(Number(x), Number(y), 'xy', srid);
  for (const keys of AXES) {
    const [xs, ys] = keys.map((key) => [...text.matchAll(key)]);
    if (xs.length === 1 && ys.length === 1) return position(Number(xs[0][1]), Number(ys[0][1]), 'labelled', srid);
  }
  return null;
}

const FRACTION = String.raw`[-+]?\d{1,3}\.\d+`;
const LATITUDE_FIRST = [
  // A geo: address (RFC 5870), ISO 6709 in decimal degrees, and Socrata's position after a street address.
  String.raw`^geo:(${NUMBER}),(${NUMBER})(?:,${NUMBER})?(?:;crs=wgs84)?(?:;u=[\d.]+)?$`,
  String.raw`^([-+]\d\d\.\d+)([-+]\d{3}\.\d+)(?:[-+][\d.]+)?(?:CRSWGS_84)?/?$`,
  String.raw`^[^()]*\p{L}[^()]*[\s,](?<!POINT\s)\((${FRACTION}), (${FRACTION})\)$`,
].map((pattern) => new RegExp(pattern, 'iu'));

function ofLatitudeFirst(text: string): Position | null {
  for (const pattern of LATITUDE_FIRST) {
    const [, lat, lon] = pattern.exec(text) ?? [];
    if (lat !== undefined) return position(Number(lat), Number(lon), 'latLon');
  }
  return null;
}

/** ODK's geopoint: latitude, longitude, height and accuracy, of which the last may be left out. */
const GEOPOINT = new RegExp(`^(${FRACTION}) (${FRACTION}) (${NUMBER})(?: (${NUMBER}))?$`, 'i');

function ofGeopoint(text: string): Position | null {
  const [lat, lon, height, accuracy] = GEOPOINT.exec(text)?.slice(1).map(Number) ?? [];
  const isRectangle = Math.abs(lat - height) < 1 && Math.abs(lon - accuracy) < 1;
  return accuracy < 0 || isRectangle ? null : position(lat, lon, Number.isNaN(accuracy) ? 'open' : 'latLon');
}

function ofTwo(first: string, second: string, order: Position['order']): Position | null {
  const [a, b] = [first, second].map(parseCoordinate);
  if (!/[NSEW]/.test(first + second)) return position(a, b, order);
  const [one, other] = [first, second].map((part) => parseAngle(bareValue(part))?.axis);
  if (one === other) return one === undefined ? position(a, b, order) : null;
  return one === 1 || other === 0 ? position(b, a, 'labelled') : position(a, b, 'labelled');
}

const GAPS = [/\s*;\s*/, /\s*,\s+/, /\s*,/, /\s+/, /(?<=[\d\s"'°′″][NSEW])[\s/]*(?=\d)/, /[\s/]+(?=[NSEW] ?\d)/];

/** Parses `(a, b)`, `[a, b]`, `a, b`, `a b`, `(a; b)` or R's `c(a, b)`. */
function ofList(text: string): Position | null {
  const [, vector, bracketed] = /^(c?)[([{](.*)[)\]}]$/.exec(text) ?? [];
  // `40,75` with no brackets is one number with a decimal comma.
  if (text.length > LONGEST_BARE || (bracketed === undefined && !Number.isNaN(parseCoordinate(text)))) return null;
  const inner = bracketed?.trim() ?? text;
  const order = vector ? 'xy' : 'open';
  for (const gap of GAPS) {
    const parts = inner.split(gap);
    const found = parts.length === 2 && ofTwo(parts[0], parts[1], order);
    if (found) return found;
  }
  // A height may follow, as in KML. Decimal points show that the commas are separators.
  const [a, b, ...rest] = inner.split(',');
  const hasHeight = rest.length === 1 && !Number.isNaN(parseNumber(rest[0])) && a.includes('.') && b.includes('.');
  return hasHeight && bracketed !== undefined ? ofTwo(a, b, order) : null;
}

export function parsePosition(cell: string): Position | null {
  const text = bareValue(cell);
  if (text.length > LONGEST || !/\d/.test(text)) return null;
  return (
    ofWkt(text) ??
    ofHex(text) ??
    (/[:=]/.test(text) ? ofMembers(text) : null) ??
    ofList(text) ??
    ofGeopoint(text) ??
    ofLatitudeFirst(text)
  );
}

export const isPosition = (cell: string) => parsePosition(cell) !== null;

/** Returns x and y by the column's axis order, or null if the cell is unreadable or states another SRID. */
export function pairIn(
  cell: string,
  { latFirst, srid, index }: { latFirst: boolean; srid?: number; index?: 'h3' | 'geohash' },
): [number, number] | null {
  if (index) return tileCentre(cell, index);
  const found = parsePosition(cell);
  if (!found || (srid !== undefined && (found.srid ?? srid) !== srid)) return null;
  const [a, b] = found.pair;
  return latFirst && found.order !== 'labelled' ? [b, a] : [a, b];
}
