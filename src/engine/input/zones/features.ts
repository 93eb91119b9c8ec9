// Builds zones from the polygon features of any format: checks their rings, converts them to degrees and labels them.
import { InputError, messageOf } from '../../base/errors.ts';
import { emptyBounds, unionBounds } from '../../base/geometry.ts';
import { mention } from '../../base/options/mention.ts';
import type { ZoneOptions } from '../../base/options/table.ts';
import type { Ring, Zone, ZoneSet } from '../../base/shapes/zone.ts';
import { boundsOfRing } from '../../base/shapes/zone.ts';
import { plural } from '../../base/words.ts';
import type { ToDegrees } from '../crs/index.ts';
import { unplaced } from '../detect/unplaced.ts';
import { cutAt180, hasDoubtfulEdge, JUMP, type Path, unprojected, withoutJumps } from './antimeridian.ts';
import { labelZones, type Properties } from './labels.ts';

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

function finite(path: Path): Path {
  if (!path.every(([x, y]) => Number.isFinite(x) && Number.isFinite(y)))
    throw new Error('a coordinate is not a number');
  return path;
}

function closed(positions: GeoJSON.Position[]): Path {
  if (positions.length < 3) throw new Error('a ring has fewer than three corners');
  const points = finite(positions.map(([x, y]) => [x, y]));
  return points.at(-1)?.some((value, axis) => value !== points[0][axis]) ? [...points, points[0]] : points;
}

/** Winds outer rings anticlockwise and holes clockwise, which the winding test and the area rely on. */
function woundRing(points: Path, isHole: boolean): Ring {
  const [x0, y0] = points[0];
  let turn = 0;
  for (let i = 1; i < points.length; i++) {
    turn += (points[i - 1][0] - x0) * (points[i][1] - y0) - (points[i][0] - x0) * (points[i - 1][1] - y0);
  }
  return Float64Array.from((turn < 0 === isHole ? points : points.toReversed()).flat());
}

/** Builds a zone's bounds and polygons from closed rings. Shapes in degrees are cut at the antimeridian. */
export function zoneShape(polygons: Path[][], planar = false): Pick<Zone, 'bounds' | 'polygons'> {
  const pieces = polygons.flatMap((rings) => (planar || !rings.every(isOnGlobe) ? [rings] : cutAt180(rings)));
  const turned = pieces.map((rings) => rings.map((ring, at) => woundRing(ring, at > 0)));
  return { bounds: turned.flat().map(boundsOfRing).reduce(unionBounds, emptyBounds()), polygons: turned };
}

const isOnGlobe = (ring: Path) => ring.every(([x, y]) => Math.abs(x) <= 720 && Math.abs(y) <= 90.001);

function someCorners(corners: number[][]): number[][] {
  const stride = Math.ceil(corners.length / 1000);
  return corners.filter((_, at) => at % stride === 0);
}

export function refuseProjected(
  file: string,
  coordinates: number[][],
  { planar }: ZoneOptions,
  whose = "the zones'",
): void {
  if (planar || coordinates.every((values) => values.every((value) => Math.abs(value) <= 360.001))) return;
  const message = `${whose} coordinates look projected, not degrees. Give their coordinate system or a town to search by${mention('zonesCrs=EPSG:2263')}, or include the .prj file.`;
  throw unplaced(new InputError(file, message), someCorners(coordinates));
}

interface Projection {
  toDegrees: ToDegrees;
  isGeographic: boolean;
  notes: string[];
}

export async function projection(file: string, crs: string | undefined, corners: Path): Promise<Projection | null> {
  if (crs === undefined || /CRS84$|EPSG:+4326$/i.test(crs)) return null;
  const { projectionToDegrees, resolveCrs } = await import('../crs/index.ts');
  try {
    const { definition, notes } = await resolveCrs(crs, someCorners(corners), { option: 'zonesCrs' });
    return {
      toDegrees: projectionToDegrees(definition),
      isGeographic: definition.projection === null && !definition.packing,
      notes: notes.map((note) => `${file}: ${note}`),
    };
  } catch (error) {
    const message = messageOf(error).replace(/$/m, mention('zonesCrs'));
    throw unplaced(new InputError(file, message), someCorners(corners));
  }
}

/** Shifts a ring of longitudes and latitudes to WGS 84. A ring that is drawn past 180° stays past it. */
function shifted(ring: Path, toDegrees: ToDegrees): Path {
  return ring.map(([x, y]) => {
    const turns = Math.round(x / 360);
    const [lon, lat] = toDegrees(Math.abs(x) > 360 ? x - 360 * turns : x, y);
    return [lon + 360 * Math.round((x - lon) / 360), lat];
  });
}

/** `crs` is the coordinate system that the file itself declares. */
export async function zonesOfFeatures(
  file: string,
  features: RawFeature[],
  options: ZoneOptions,
  crs?: string,
): Promise<ZoneSet> {
  const ofFeature = <T>(index: number, make: () => T): T => {
    try {
      return make();
    } catch (error) {
      const cause = error instanceof TypeError ? 'its coordinates are not rings of positions' : messageOf(error);
      throw new InputError(file, `feature ${index + 1} is not a valid polygon: ${cause}. Repair or remove it.`);
    }
  };
  const drawn = features.map((feature, index) =>
    ofFeature(index, () => polygonsIn(feature?.geometry).map((rings) => rings.map(closed))),
  );
  const corners = drawn.flat(3);
  const system = await projection(file, options.zonesCrs ?? crs, corners);
  if (!system || system.isGeographic) refuseProjected(file, corners, options);

  const jumping = new Set<number>();
  const wide = new Set<number>();
  const inDegrees = (ring: Path, index: number): Path => {
    if (system && !system.isGeographic) return finite(unprojected(ring, system.toDegrees));
    const isPlain = options.planar || !isOnGlobe(ring);
    const whole = isPlain ? ring : withoutJumps(ring);
    if (whole !== ring) jumping.add(index);
    else if (!isPlain && hasDoubtfulEdge(ring)) wide.add(index);
    return system ? finite(shifted(whole, system.toDegrees)) : whole;
  };
  const properties = features.map((feature) => ({
    ...(feature?.id === undefined ? {} : { fid: feature.id }),
    ...feature?.properties,
  }));
  const labels = labelZones(file, properties, options);
  const zones = drawn.flatMap((polygons, index): Zone[] => {
    if (polygons.length === 0) return [];
    const placed = ofFeature(index, () => polygons.map((rings) => rings.map((ring) => inDegrees(ring, index))));
    const { name, id } = labels[index];
    return [
      { name: name || `Zone ${index + 1}`, id, text: null, features: [index], ...zoneShape(placed, options.planar) },
    ];
  });
  if (zones.length === 0)
    throw new InputError(
      file,
      features.some((feature) => /LineString$/.test(feature?.geometry?.type ?? ''))
        ? 'it holds lines and no polygons. Zones must be polygons: in QGIS, use Lines to Polygons or Buffer.'
        : 'it holds no polygons. Zones must be polygons; give points as events.',
    );
  const others = features.length - zones.length;
  const notes = [...(system?.notes ?? [])];
  if (others > 0) notes.push(`Left out ${plural(others, 'feature')} with no polygon.`);
  if (jumping.size > 0)
    notes.push(
      `${file} has ${plural(jumping.size, 'zone')} whose longitudes jump by ${JUMP}° or more. Such an edge was taken to go the short way round the globe.`,
    );
  if (wide.size > 0)
    notes.push(
      `${file} has ${plural(wide.size, 'zone')} with an edge over half the globe long, which was taken as drawn. To cross the antimeridian, write longitudes past 180°.`,
    );
  return { file, zones, bare: false, properties, notes };
}
