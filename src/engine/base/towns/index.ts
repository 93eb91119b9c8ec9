import { RADIANS } from '../geometry.ts';
import { formatCount } from '../words.ts';
import { type NearestTown, townFinder } from './nearest.ts';

const IN_TOWN_METRES = 250;
const DIRECTIONS = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];

/** Names each position by its nearest town or city district, as in "1.2 km NE of Hoboken". */
export async function nameByTown(positions: [lon: number, lat: number][]): Promise<string[]> {
  if (positions.length === 0) return [];
  const nearestTo = await nearestTownFinder();
  return positions.map(([lon, lat]) => {
    if (!Number.isFinite(lon) || !Number.isFinite(lat)) throw new RangeError(`${lon}, ${lat} is not a position.`);
    return describeTown(nearestTo(lon, lat), lon, lat);
  });
}

let finder: ReturnType<typeof townFinder> | undefined;

export async function nearestTownFinder() {
  finder ??= townFinder((await import('./list.generated.ts')).BLOCKS);
  return finder;
}

export function describeTown(town: NearestTown, lon: number, lat: number): string {
  if (town.metres < IN_TOWN_METRES) return town.name;
  return `${roughLength(town.metres)} ${directionFrom(town, lon, lat)} of ${town.name}`;
}

function roughLength(metres: number): string {
  const hundreds = Math.round(metres / 100);
  if (hundreds < 10) return `${hundreds * 100} m`;
  if (hundreds < 100) return `${hundreds / 10} km`;
  const kilometres = Math.round(metres / 1000);
  return `${kilometres < 1000 ? kilometres : formatCount(kilometres)} km`;
}

/** The compass direction of the initial great-circle bearing from the town to the position. */
function directionFrom(town: NearestTown, lon: number, lat: number): string {
  const [from, to, across] = [town.lat * RADIANS, lat * RADIANS, (lon - town.lon) * RADIANS];
  const east = Math.sin(across) * Math.cos(to);
  const north = Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(across);
  return DIRECTIONS[(Math.round(Math.atan2(east, north) / (45 * RADIANS)) + 8) % 8];
}
