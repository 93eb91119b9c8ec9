// What a format of features has to give. The rest of this folder makes events and zones of it.
import type { OpenFile } from '../../files/bytes.ts';
import type { Input } from '../../files/input.ts';
import type { RawFeature } from '../../zones/features.ts';

/** One pass over a file. Its reader fills in what it learns on the way. */
export interface Reading {
  open: OpenFile;
  input: Input;
  /** Unpacked bytes so far. */
  bytes: number;
  /** What to call the file's kind. */
  label: string;
  /** The system that the file declares. */
  crs?: string;
  /** Every feature has the same properties. */
  hasSchema?: boolean;
  notes: Set<string>;
}

/** A few features at a time. One with no `geometry` at all, not even null, is a plain record. */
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

/** A polygon with a point for its label is a polygon. */
export function shapeOf(geometry: RawFeature['geometry']): Shape | undefined {
  if (geometry?.type !== 'GeometryCollection') return SHAPES.get(geometry?.type);
  const shapes = partsOf(geometry).map(shapeOf);
  return (['polygons', 'points', 'lines'] as const).find((shape) => shapes.includes(shape));
}

/** As the file has them, so they may be anything. */
export function pointsIn(geometry: RawFeature['geometry']): unknown[] {
  if (geometry?.type === 'Point') return [geometry.coordinates];
  if (geometry?.type === 'MultiPoint') return Array.isArray(geometry.coordinates) ? geometry.coordinates : [];
  return geometry?.type === 'GeometryCollection' ? partsOf(geometry).flatMap(pointsIn) : [];
}

export function collected(geometries: GeoJSON.Geometry[]): GeoJSON.Geometry | null {
  return geometries.length > 1 ? { type: 'GeometryCollection', geometries } : (geometries[0] ?? null);
}

/** Undefined for WGS 84, which needs no tables and no conversion. */
export function unlessWgs84(crs: string | undefined): string | undefined {
  const isWgs84 =
    /CRS:?84h?$|EPSG[:/](?:[\d.]*[:/])?(?:4326|4979)$|^\s*GEOGCS\["(?:GCS_WGS_1984|WGS 84)".*UNIT\["degree"/is;
  return crs?.trim() && !isWgs84.test(crs.slice(0, 2000)) ? crs : undefined;
}
