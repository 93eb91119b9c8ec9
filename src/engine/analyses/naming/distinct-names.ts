// Tells spots with equal names apart: by a cross street, else by their towns, else by the compass.
import { RADIANS } from '../../base/geometry.ts';
import { eastOf, reachOf } from './centre.ts';

interface Namesake {
  name: string;
  lon: number;
  lat: number;
  /** The name at its centre. */
  central: string | null;
}

/** Namesakes further apart than this, in metres, are taken to lie in different towns. */
const TOWNS_APART = 10_000;
const COMPASS = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];

function byCentre({ name, central }: Namesake): string {
  if (central === null || name.includes(central)) return name;
  return central.includes(name) ? central : `${name}, around ${central}`;
}

function byCompass({ name, lon, lat }: Namesake, all: Namesake[]): string {
  const east = all.reduce((sum, other) => sum + eastOf(other.lon, lon), 0) * Math.cos(lat * RADIANS);
  const north = all.reduce((sum, other) => sum + lat - other.lat, 0);
  return `${name} (${COMPASS[(Math.round(Math.atan2(east, north) / (45 * RADIANS)) + 8) % 8]})`;
}

export async function madeDistinct(
  spots: Namesake[],
  townAt: (lon: number, lat: number) => Promise<string>,
): Promise<string[]> {
  const byTown = async ({ name, lon, lat }: Namesake, all: Namesake[]) => {
    const points = all.map((other) => ({ x: other.lon, y: other.lat }));
    const town = reachOf(points, { x: lon, y: lat }, 1) > TOWNS_APART && (await townAt(lon, lat));
    return town && !name.includes(town) ? `${name}, near ${town}` : name;
  };
  const byNumber = (spot: Namesake, all: Namesake[]) => `${spot.name} ${all.indexOf(spot) + 1}`;
  const all = spots.map((spot) => ({ ...spot }));
  for (const ways = [byCentre, byTown, byCompass]; ; ) {
    const byName = new Map<string, Namesake[]>();
    for (const spot of all) byName.set(spot.name.toLowerCase(), [...(byName.get(spot.name.toLowerCase()) ?? []), spot]);
    if (byName.size === all.length) return all.map(({ name }) => name);
    const rename = ways.shift() ?? byNumber;
    for (const namesakes of [...byName.values()].filter(({ length }) => length > 1)) {
      const names = await Promise.all(namesakes.map((spot) => rename(spot, namesakes)));
      if (new Set(names).size > 1) for (const [at, spot] of namesakes.entries()) spot.name = names[at];
    }
  }
}
