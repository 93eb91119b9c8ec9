import { type Bounds, holds, middleOf, RADIANS } from '../geometry.ts';
import { type Block, positionsOf } from './block.ts';

export interface Town {
  name: string;
  lon: number;
  lat: number;
}

const MOST_TOWNS = 48;
/** The least distance between labelled towns, as a share of the area's longer side. */
const SPACING = 1 / 20;

const opened = new WeakMap<Block, number[]>();

function open(block: Block): number[] {
  const positions = opened.get(block) ?? positionsOf(block);
  opened.set(block, positions);
  return positions;
}

/** Rules out a block without decoding it. No point of the area is further from its centre than (width + height) / 2. */
function mayReach({ x, y, z, radius }: Block, bounds: Bounds): boolean {
  const [lon, lat] = middleOf(bounds).map((degrees) => degrees * RADIANS);
  const reach = ((bounds[2] - bounds[0] + bounds[3] - bounds[1]) / 2) * RADIANS;
  const away = Math.hypot(x - Math.cos(lat) * Math.cos(lon), y - Math.cos(lat) * Math.sin(lon), z - Math.sin(lat));
  return away <= reach + radius;
}

/** Every town in an area, largest first. `size` grows with the logarithm of its population. */
export async function allTownsIn(bounds: Bounds) {
  const { BLOCKS } = await import('./list.generated.ts');
  const [middleLon] = middleOf(bounds);
  const bySize: { block: Block; at: number; lon: number; lat: number; size: number }[][] = [];
  for (const block of BLOCKS.filter((block) => mayReach(block, bounds))) {
    const positions = open(block);
    for (let at = 0; at < block.sizes.length; at++) {
      const lon = positions[2 * at] + 360 * Math.round((middleLon - positions[2 * at]) / 360);
      const [lat, size] = [positions[2 * at + 1], block.sizes.charCodeAt(at)];
      if (!holds(bounds, lon, lat)) continue;
      bySize[size] ??= [];
      bySize[size].push({ block, at, lon, lat, size });
    }
  }
  return bySize.reverse().flat();
}

/**
 * The towns to label in an area, largest first, skipping any that is close to a larger one. So a country shows its
 * cities, and a city its districts. The bounds may run past 180°, and the returned longitudes then do too.
 */
export async function townsIn(bounds: Bounds): Promise<Town[]> {
  const [west, south, east, north] = bounds;
  const [, middleLat] = middleOf(bounds);
  const stretch = 1 / Math.cos(middleLat * RADIANS);
  const gap = SPACING * Math.max(Math.min(360, east - west), (north - south) * stretch);
  const towns: Town[] = [];
  /** Includes towns that got no label, so that a suburb is never labelled in place of its city. */
  const larger: [number, number][] = [];
  for (const { block, at, lon, lat } of await allTownsIn(bounds)) {
    // Labels are wider than they are high, so they need only half the distance vertically.
    const isWithin = (reach: number, x: number, y: number) =>
      Math.abs(x - lon) < reach && Math.abs(y - lat) * stretch < reach / 2;
    if (larger.some(([x, y]) => isWithin(gap / 2, x, y))) continue;
    larger.push([lon, lat]);
    if (towns.some((town) => isWithin(gap, town.lon, town.lat))) continue;
    if (towns.push({ name: block.names.split('\n')[at], lon, lat }) === MOST_TOWNS) break;
  }
  return towns;
}
