import { type Bounds, EARTH_RADIUS, emptyBounds, RADIANS, ringOf, unionBounds } from '../geometry.ts';

/** x0, y0, x1, y1, … closed. Outer rings run anticlockwise and holes clockwise. */
export type Ring = Float64Array;

export interface Zone {
  name: string;
  /** The key that rows with a zone id are joined on. */
  id: string | null;
  /** A rectangle's `x1,y1,x2,y2`, spelled as in its file. */
  text: string | null;
  bounds: Bounds;
  /** Each polygon is an outer ring followed by its holes. Null for a rectangle. */
  polygons: Ring[][] | null;
  /** The indexes in the file of the features that make up this zone. Saved counts may lack them. */
  features?: number[];
}

export interface ZoneSet {
  file: string;
  zones: Zone[];
  /** True if the zones are rectangles with no names. */
  bare: boolean;
  /** The properties of each feature in the file. Saved counts have none. */
  properties?: Record<string, unknown>[];
  notes: string[];
}

export function polygonsOf({ polygons, bounds }: Pick<Zone, 'bounds' | 'polygons'>): Ring[][] {
  return polygons ?? [[Float64Array.from(ringOf(bounds).flat())]];
}

export function boundsOfRing(ring: Ring): Bounds {
  let [west, south, east, north] = emptyBounds();
  for (let i = 0; i < ring.length; i += 2) {
    west = Math.min(west, ring[i]);
    east = Math.max(east, ring[i]);
    south = Math.min(south, ring[i + 1]);
    north = Math.max(north, ring[i + 1]);
  }
  return [west, south, east, north];
}

export function boundsOfZones(zones: Zone[]): Bounds {
  return zones.reduce((all, { bounds }) => unionBounds(all, bounds), emptyBounds());
}

/** The area on the sphere. Holes wind the other way, so their area is subtracted. */
export function areaKm2(zone: Pick<Zone, 'bounds' | 'polygons'>): number {
  let sum = 0;
  for (const ring of polygonsOf(zone).flat()) {
    const base = Math.sin(ring[1] * RADIANS);
    for (let i = 2; i < ring.length; i += 2) {
      sum += (ring[i - 2] - ring[i]) * ((Math.sin(ring[i - 1] * RADIANS) + Math.sin(ring[i + 1] * RADIANS)) / 2 - base);
    }
  }
  return (Math.abs(sum) * RADIANS * EARTH_RADIUS ** 2) / 1e6;
}

/** The planar centroid, in degrees. The halves of a zone that is cut at the antimeridian are rejoined first. */
export function centroidOf(zone: Zone): [number, number] {
  const [west, south, east, north] = zone.bounds;
  const isCut = west === -180 && east === 180 && (zone.polygons?.length ?? 0) > 1;
  let [area, x, y] = [0, 0, 0];
  for (const rings of zone.polygons ?? []) {
    const origin = west - (isCut && rings[0][0] < 0 ? 360 : 0);
    for (const ring of rings) {
      for (let i = 2; i < ring.length; i += 2) {
        const [x1, y1, x2, y2] = [ring[i - 2] - origin, ring[i - 1] - south, ring[i] - origin, ring[i + 1] - south];
        const cross = x1 * y2 - x2 * y1;
        area += cross;
        x += (x1 + x2) * cross;
        y += (y1 + y2) * cross;
      }
    }
  }
  if (!(area > 0)) return [(west + east) / 2, (south + north) / 2];
  const lon = west + x / (3 * area);
  return [isCut && lon > 180 ? lon - 360 : lon, south + y / (3 * area)];
}

/** The same text for zones with the same outline, and for no others. */
export function geometryKey({ bounds, polygons }: Zone): string {
  return polygons?.map((rings) => rings.join(';')).join('|') ?? String(bounds);
}

/** For each zone, the index of the first zone with the same name and shape. That is its own unless it is a repeat. */
export function firstListings(zones: Zone[]): number[] {
  const seen = new Map<string, number>();
  return zones.map((zone, index) => {
    const key = `${zone.name}\n${zone.text ?? geometryKey(zone)}`;
    if (!seen.has(key)) seen.set(key, index);
    return seen.get(key) ?? index;
  });
}

/** Merges features that share an id into one zone, since rows that join by id cannot tell them apart. */
export function mergeSharedIds(zones: Zone[]): Zone[] {
  const merged = new Map<string | number, Zone>();
  zones.forEach((zone, index) => {
    const earlier = merged.get(zone.id ?? index);
    const joined = earlier && {
      ...earlier,
      text: null,
      features: [...(earlier.features ?? []), ...(zone.features ?? [])],
      bounds: unionBounds(earlier.bounds, zone.bounds),
      polygons: [...polygonsOf(earlier), ...polygonsOf(zone)],
    };
    merged.set(zone.id ?? index, joined ?? zone);
  });
  return [...merged.values()];
}
