import { InputError, messageOf } from '../errors.ts';
import { type Bounds, emptyBounds, unionBounds } from '../geometry.ts';
import type { ToDegrees } from '../read/crs.ts';
import { excerpt, plural } from '../words.ts';
import { labelZones, type Properties } from './labels.ts';
import { boundsOfZones, type Ring, type Zone, type ZoneOptions, type ZoneSet } from './zone.ts';

export interface RawFeature {
  geometry?: GeoJSON.Geometry | null;
  properties?: Properties | null;
  id?: string | number;
}

function polygonsIn(geometry: GeoJSON.Geometry | null | undefined): GeoJSON.Position[][][] {
  if (geometry?.type === 'GeometryCollection') return geometry.geometries.flatMap(polygonsIn);
  if (geometry?.type === 'MultiPolygon') return geometry.coordinates.filter((rings) => rings.length > 0);
  return geometry?.type === 'Polygon' && geometry.coordinates.length > 0 ? [geometry.coordinates] : [];
}

/** Closes the ring, and turns it the way that the winding test and the area rely on. */
function toRing(positions: GeoJSON.Position[], isHole: boolean, toDegrees: ToDegrees | null): Ring {
  if (positions.length < 3) throw new Error('a ring has fewer than three corners');
  const points = positions.map(([x, y]) => {
    const point = toDegrees ? toDegrees(x, y) : [x, y];
    if (!point.every(Number.isFinite)) throw new Error('a coordinate is not a number');
    return point;
  });
  const [x0, y0] = points[0];
  if (points.at(-1)?.some((value, axis) => value !== points[0][axis])) points.push(points[0]);
  let turn = 0;
  for (let i = 1; i < points.length; i++) {
    turn += (points[i - 1][0] - x0) * (points[i][1] - y0) - (points[i][0] - x0) * (points[i - 1][1] - y0);
  }
  return Float64Array.from((turn < 0 === isHole ? points : points.toReversed()).flat());
}

function boundsOfRing(ring: Ring): Bounds {
  let [west, south, east, north] = emptyBounds();
  for (let i = 0; i < ring.length; i += 2) {
    west = Math.min(west, ring[i]);
    east = Math.max(east, ring[i]);
    south = Math.min(south, ring[i + 1]);
    north = Math.max(north, ring[i + 1]);
  }
  return [west, south, east, north];
}

export function refuseProjected(file: string, zones: Zone[], { planar }: ZoneOptions): void {
  if (planar || boundsOfZones(zones).every((value) => Math.abs(value) <= 360)) return;
  throw new InputError(
    file,
    "the zones' coordinates look projected, not degrees. Give their coordinate system (--zones-crs EPSG:2263), or include the .prj file.",
  );
}

async function projection(file: string, crs: string | undefined): Promise<ToDegrees | null> {
  if (crs === undefined || /CRS84$|EPSG:+4326$/i.test(crs)) return null;
  const { projectionToDegrees, resolveCrs } = await import('../read/crs.ts');
  try {
    return projectionToDegrees(await resolveCrs(crs));
  } catch (error) {
    throw new InputError(file, `${messageOf(error)} (--zones-crs)`);
  }
}

/** The one way from polygons of any format to zones. `crs` is what the file itself declares. */
export async function zonesOfFeatures(
  file: string,
  features: RawFeature[],
  options: ZoneOptions,
  crs?: string,
): Promise<ZoneSet> {
  const toDegrees = await projection(file, options.zoneCrs ?? crs);
  const labels = labelZones(
    file,
    features.map((feature) => ({ ...(feature?.id === undefined ? {} : { fid: feature.id }), ...feature?.properties })),
    options,
  );
  const zones = features.flatMap((feature, index): Zone[] => {
    try {
      const polygons = polygonsIn(feature?.geometry).map((rings) =>
        rings.map((ring, at) => toRing(ring, at > 0, toDegrees)),
      );
      const bounds = polygons.flat().map(boundsOfRing).reduce(unionBounds, emptyBounds());
      const { name, id } = labels[index];
      return polygons.length > 0 ? [{ name: name || `Zone ${index + 1}`, id, text: null, bounds, polygons }] : [];
    } catch (error) {
      const cause = error instanceof TypeError ? 'its coordinates are not rings of positions' : messageOf(error);
      throw new InputError(file, `feature ${index + 1} is not a valid polygon: ${cause}. Repair or remove it.`);
    }
  });
  if (zones.length === 0)
    throw new InputError(file, 'it holds no polygons. Zones must be polygons; export events as CSV.');
  refuseProjected(file, zones, options);
  const others = features.length - zones.length;
  return {
    file,
    zones,
    bare: false,
    notes: others > 0 ? [`Left out ${plural(others, 'feature')} with no polygon.`] : [],
  };
}

export function readGeoJson(file: string, text: string, options: ZoneOptions): Promise<ZoneSet> {
  let json: GeoJSON.GeoJSON & { crs?: { properties?: { name?: string } } };
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new InputError(
      file,
      `it starts like JSON but is not valid (${excerpt(messageOf(error), 100)}). Zones can be GeoJSON; events must be a table such as CSV.`,
    );
  }
  const features =
    json.type === 'FeatureCollection' ? json.features : json.type === 'Feature' ? [json] : [{ geometry: json }];
  return zonesOfFeatures(file, Array.isArray(features) ? features : [], options, json.crs?.properties?.name);
}
