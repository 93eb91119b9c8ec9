// The interface that a format of features implements. The rest of this folder turns features into events and zones.
import type { OpenFile } from '../../files/bytes.ts';
import type { Input } from '../../files/input.ts';
import type { RawFeature } from '../../zones/features.ts';

/** One pass over a file. Its reader fills in what it learns on the way. */
export interface Reading {
  open: OpenFile;
  input: Input;
  /** The number of uncompressed bytes read so far. */
  bytes: number;
  /** The format's name in messages, such as "GeoJSON". */
  label: string;
  crs?: string;
  /** Every feature has the same properties. */
  hasSchema?: boolean;
  notes: Set<string>;
}

/** Yields features a few at a time. A feature whose `geometry` is undefined, as opposed to null, is a plain record. */
export type FeatureReader = (reading: Reading) => AsyncGenerator<RawFeature[]>;

export function startReading(open: OpenFile, input: Input): Reading {
  return { open, input, bytes: 0, label: '', notes: new Set() };
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export type Shape = 'points' | 'lines' | 'polygons';

const SHAPES = new Map<unknown, Shape>([
  ['Point', 'points'],
  ['MultiPoint', 'points'],
  ['LineString', 'lines'],
  ['MultiLineString', 'lines'],
  ['Polygon', 'polygons'],
  ['MultiPolygon', 'polygons'],
]);

export const isGeometry = (value: unknown): value is GeoJSON.Geometry =>
  isObject(value) &&
  (value.type === 'GeometryCollection'
    ? Array.isArray(value.geometries)
    : SHAPES.has(value.type) && 'coordinates' in value);

const partsOf = ({ geometries }: GeoJSON.GeometryCollection) => (Array.isArray(geometries) ? geometries : []);

/** A collection counts as polygons if it has any, since a point beside a polygon is usually its label. */
export function geometryKind(geometry: RawFeature['geometry']): Shape | undefined {
  if (geometry?.type !== 'GeometryCollection') return SHAPES.get(geometry?.type);
  const shapes = partsOf(geometry).map(geometryKind);
  return (['polygons', 'points', 'lines'] as const).find((shape) => shapes.includes(shape));
}

/** Returns the positions as the file has them, without checking that they are numbers. */
export function pointsIn(geometry: RawFeature['geometry']): unknown[] {
  if (geometry?.type === 'Point') return [geometry.coordinates];
  if (geometry?.type === 'MultiPoint') return Array.isArray(geometry.coordinates) ? geometry.coordinates : [];
  return geometry?.type === 'GeometryCollection' ? partsOf(geometry).flatMap(pointsIn) : [];
}

export function collected(geometries: GeoJSON.Geometry[]): GeoJSON.Geometry | null {
  return geometries.length > 1 ? { type: 'GeometryCollection', geometries } : (geometries[0] ?? null);
}

/** Returns undefined for WGS 84, which needs no tables and no conversion. */
export function unlessWgs84(crs: string | undefined): string | undefined {
  const isWgs84 =
    /CRS:?84h?$|EPSG[:/](?:[\d.]*[:/])?(?:4326|4979)$|^\s*GEOGCS\["(?:GCS_WGS_1984|WGS 84)".*UNIT\["degree"/is;
  return crs?.trim() && !isWgs84.test(crs.slice(0, 2000)) ? crs : undefined;
}
