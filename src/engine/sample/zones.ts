// Synthetic zones in the course's format. Like the course's, they are boxes around neighbourhoods, so they overlap.
import {
  BRONX,
  BROOKLYN_AND_QUEENS,
  contains,
  MANHATTAN,
  METRES_PER_LAT,
  METRES_PER_LON,
  type Outline,
  STATEN_ISLAND,
} from './land.ts';
import { seededRandom } from './random.ts';

type Centre = { lon: number; lat: number };

/** Each area's share of the zones, and its size in km². */
const AREAS = [
  { outline: MANHATTAN, share: 0.26, km2: 55 },
  { outline: BROOKLYN_AND_QUEENS, share: 0.5, km2: 400 },
  { outline: BRONX, share: 0.16, km2: 90 },
  { outline: STATEN_ISLAND, share: 0.08, km2: 125 },
];
const REPEATED = 0.05;
const CANDIDATES = 25;

/** Spreads centres evenly but irregularly, by Mitchell's best-candidate sampling. */
function spread(outline: Outline, count: number, random: () => number): Centre[] {
  const lons = outline.filter((_, i) => i % 2 === 0);
  const lats = outline.filter((_, i) => i % 2 === 1);
  const [west, east, south, north] = [Math.min(...lons), Math.max(...lons), Math.min(...lats), Math.max(...lats)];
  const centres: Centre[] = [];
  while (centres.length < count) {
    let best = { lon: 0, lat: 0, room: -1 };
    for (let tried = 0; tried < CANDIDATES; ) {
      const lon = west + (east - west) * random();
      const lat = south + (north - south) * random();
      if (!contains(outline, lon, lat)) continue;
      tried++;
      let room = Infinity;
      for (const other of centres) {
        room = Math.min(room, ((other.lon - lon) * METRES_PER_LON) ** 2 + ((other.lat - lat) * METRES_PER_LAT) ** 2);
      }
      if (room > best.room) best = { lon, lat, room };
    }
    centres.push(best);
  }
  return centres;
}

/** `count` lines of `x1,y1,x2,y2`. A few are listed twice, and those far from Manhattan hold no trip. */
export function syntheticZones(options: { count?: number; seed?: number } = {}): string {
  const { count = 286, seed = 1 } = options;
  if (!Number.isSafeInteger(count) || count < 0)
    throw new RangeError(`Expected a whole number of zones, got ${count}.`);
  const random = seededRandom(seed);
  const distinct = count - Math.floor(count * REPEATED);
  const lines: string[] = [];
  let shareSoFar = 0;
  for (const { outline, share, km2 } of AREAS) {
    shareSoFar += share;
    const here = Math.round(distinct * shareSoFar) - lines.length;
    const spacing = 1000 * Math.sqrt(km2 / here);
    for (const { lon, lat } of spread(outline, here, random)) {
      const halfWidth = (spacing * (0.5 + 0.3 * random())) / METRES_PER_LON;
      const halfHeight = (spacing * (0.5 + 0.3 * random())) / METRES_PER_LAT;
      const corners = [lon - halfWidth, lat - halfHeight, lon + halfWidth, lat + halfHeight];
      lines.push(`${corners.map((degrees) => degrees.toFixed(6)).join(',')}\n`);
    }
  }
  const repeats = count - distinct;
  const stride = Math.floor(distinct / repeats);
  return lines.map((line, i) => (i % stride === 0 && i / stride < repeats ? line + line : line)).join('');
}
