// Converts the geometries and spatial references of Esri JSON, as ArcGIS services write it.
import { type Bounds, emptyBounds, unionBounds } from '../../../base/geometry.ts';
import { isObject } from '../features/feature.ts';

type Ring = GeoJSON.Position[];

/** Twice the signed area, which is positive if the ring runs clockwise, as outer rings do. */
const twiceSignedArea = (ring: Ring) =>
  ring.reduce((sum, [x, y], at) => sum + (x - (ring.at(at - 1) ?? [])[0]) * (y + (ring.at(at - 1) ?? [])[1]), 0);

const boxOf = (ring: Ring) => ring.reduce<Bounds>((box, [x, y]) => unionBounds(box, [x, y, x, y]), emptyBounds());

function holds(ring: Ring, [x, y]: GeoJSON.Position): boolean {
  let isInside = false;
  for (let at = 0, before = ring.length - 1; at < ring.length; before = at++) {
    const [[x1, y1], [x2, y2]] = [ring[before], ring[at]];
    if (y1 > y !== y2 > y && x < x1 + ((x2 - x1) * (y - y1)) / (y2 - y1)) isInside = !isInside;
  }
  return isInside;
}

/** Gives each hole to the smallest outer ring around it. A hole outside them all is an outer ring wound wrongly. */
function polygonsOfRings(rings: Ring[]): Ring[][] {
  const sized = rings.map((ring) => ({ ring, area: twiceSignedArea(ring) })).sort((a, b) => a.area - b.area);
  const outers = sized.filter(({ area }) => !(area < 0)).map(({ ring }) => ({ rings: [ring], box: boxOf(ring) }));
  const strays: Ring[][] = [];
  for (const { ring } of sized.filter(({ area }) => area < 0)) {
    const [west, south, east, north] = boxOf(ring);
    const round = outers.filter(({ box }) => box[0] <= west && box[1] <= south && box[2] >= east && box[3] >= north);
    // Test the middle of an edge, since a hole may touch its outer ring at a corner but not along an edge.
    const onEdge = [0, 1].map((axis) => (ring[0][axis] + ring[1][axis]) / 2);
    const outer = round.find(({ rings }) => round.length === 1 || holds(rings[0], onEdge));
    if (outer) outer.rings.push(ring);
    else strays.push([ring]);
  }
  return [...outers.map(({ rings }) => rings), ...strays];
}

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
