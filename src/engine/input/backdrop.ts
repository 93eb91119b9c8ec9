// Reads streets or borders as plain lines in degrees. They are only drawn, so nothing about them needs to be valid.
import { InputError } from '../base/errors.ts';
import type { ZoneOptions } from '../base/options/table.ts';
import { polygonsOf, type Ring } from '../base/shapes/zone.ts';
import type { OpenFile } from './files/bytes.ts';
import type { Head } from './formats/format.ts';
import { loadFormat } from './formats/index.ts';
import { openZones } from './open.ts';
import type { Path } from './zones/antimeridian.ts';
import { projection, type RawFeature, refuseProjected } from './zones/features.ts';

const isPosition = (value: unknown): value is Path[number] =>
  Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);

/** Lines, rings and their multiples differ only in how deeply the lists of positions are nested. */
function pathsAmong(coordinates: unknown): Path[] {
  if (!Array.isArray(coordinates)) return [];
  return coordinates.some(isPosition) ? [coordinates.filter(isPosition)] : coordinates.flatMap(pathsAmong);
}

function pathsIn(geometry: RawFeature['geometry']): Path[] {
  if (geometry?.type === 'GeometryCollection') return [geometry.geometries ?? []].flat().flatMap(pathsIn);
  return geometry && !/Point$/.test(geometry.type) ? pathsAmong(geometry.coordinates) : [];
}

const noLines = (file: string) =>
  new InputError(
    file,
    'it holds no lines or polygons to draw. Give streets or borders as GeoJSON, a shapefile, GeoPackage or KML.',
  );

export async function openBackdrop(open: OpenFile, head: Head, options: ZoneOptions): Promise<Ring[]> {
  const { name } = head.input;
  const read = head.format === null ? undefined : await (await loadFormat(head.format)).features?.(open, head);
  if (!read && head.role !== 'zones') throw noLines(name);
  if (!read) return (await openZones(open, head, options)).zones.flatMap((zone) => polygonsOf(zone).flat());
  const paths = read.features.flatMap((feature) => pathsIn(feature?.geometry)).filter(({ length }) => length > 1);
  if (paths.length === 0) throw noLines(name);
  const starts = paths.map(([[x, y]]): Path[number] => [x, y]);
  // A command has one system for its zones and its backdrop, which must not move a backdrop that is in degrees.
  const looksProjected = starts.some(([x, y]) => Math.abs(x) > 360 || Math.abs(y) > 90);
  const system = await projection(name, read.crs ?? (looksProjected ? options.zonesCrs : undefined), starts);
  if (!system) refuseProjected(name, starts, options, "the backdrop's");
  return paths
    .map((path) => Float64Array.from(path.flatMap(([x, y]) => system?.toDegrees(x, y) ?? [x, y])))
    .filter((line) => line.every(Number.isFinite));
}
