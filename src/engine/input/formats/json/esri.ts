// Converts the geometries and spatial references of Esri JSON, as ArcGIS services write it.

import { isObject } from '../features/feature.ts';
import { polygonsOfRings, type Ring } from '../features/rings.ts';

const isRing = (ring: unknown): ring is Ring => Array.isArray(ring) && ring.every(Array.isArray);

export function esriGeometry(value: unknown): GeoJSON.Geometry | undefined {
  if (!isObject(value)) return undefined;
  const { x, y, points, paths, rings } = value;
  if ('x' in value) return { type: 'Point', coordinates: x === 'NaN' ? [] : ([x, y] as number[]) };
  if (Array.isArray(points)) return { type: 'MultiPoint', coordinates: points };
  if (Array.isArray(paths)) return { type: 'MultiLineString', coordinates: paths };
  if (!Array.isArray(rings)) return undefined;
  return { type: 'MultiPolygon', coordinates: rings.every(isRing) ? polygonsOfRings(rings) : [rings] };
}

export function esriCrs(reference: unknown): string | undefined {
  if (!isObject(reference)) return undefined;
  const code = Number(reference.latestWkid ?? reference.wkid);
  if (code > 0) return code === 102100 ? 'EPSG:3857' : `${code < 32768 ? 'EPSG' : 'ESRI'}:${code}`;
  return typeof reference.wkt === 'string' ? reference.wkt : undefined;
}
