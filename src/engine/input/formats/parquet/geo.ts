// Finds a file's geometry column and its CRS, from GeoParquet metadata or Parquet's own geometry types.
import type { ParquetFile } from './file.ts';

interface ProjJson {
  name?: string;
  id?: { authority: string; code: string | number };
  ids?: ProjJson['id'][];
}

interface GeoMetadata {
  primary_column?: string;
  columns?: Record<string, { encoding?: string; crs?: ProjJson | string | null }>;
}

export interface Geometry {
  column: number;
  encoding: string;
  /** Undefined for longitude and latitude, and where the writer did not know. */
  crs: ProjJson | string | undefined;
}

function jsonOr<Value>(text: string | undefined): Value | undefined {
  try {
    return JSON.parse(text ?? '');
  } catch {
    return undefined;
  }
}

export function geometryOf({ metadata, columns }: ParquetFile): Geometry | null {
  const entry = (name: string) => metadata.key_value_metadata?.find(({ key }) => key === name)?.value;
  const geo = jsonOr<GeoMetadata>(entry('geo'));
  const primary = columns.findIndex(({ name }) => name === geo?.primary_column);
  const stated = geo?.columns?.[columns[primary]?.name];
  if (stated) return { column: primary, encoding: stated.encoding ?? 'WKB', crs: stated.crs ?? undefined };
  for (const [column, { element }] of columns.entries()) {
    const type = element.logical_type;
    if (type?.type !== 'GEOMETRY' && type?.type !== 'GEOGRAPHY') continue;
    const text = type.crs?.startsWith('projjson:') ? entry(type.crs.slice('projjson:'.length)) : type.crs;
    return { column, encoding: 'WKB', crs: jsonOr<ProjJson>(text) ?? text?.replace(/^srid:/, 'EPSG:') };
  }
  return null;
}

/** Returns the CRS in the form that the option `crs` takes. */
export function crsNameOf({ crs }: Geometry): string | undefined {
  if (typeof crs !== 'object') return crs;
  const id = crs.id ?? crs.ids?.[0];
  return id ? `${id.authority}:${id.code}` : JSON.stringify(crs);
}

type Nested = Nested[] | { x: number; y: number };

const positions = (value: Nested): unknown => (Array.isArray(value) ? value.map(positions) : [value.x, value.y]);

const NATIVE_TYPES: Record<string, string> = {
  point: 'Point',
  multipoint: 'MultiPoint',
  linestring: 'LineString',
  multilinestring: 'MultiLineString',
  polygon: 'Polygon',
  multipolygon: 'MultiPolygon',
};

/** hyparquet reads WKB itself. The other encodings are lists of structs. */
export function asGeoJson(value: unknown, { encoding }: Geometry): GeoJSON.Geometry | null {
  if (value === null || value === undefined) return null;
  const type = NATIVE_TYPES[encoding];
  return (type ? { type, coordinates: positions(value as Nested) } : value) as GeoJSON.Geometry;
}
