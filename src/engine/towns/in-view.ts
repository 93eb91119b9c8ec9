import { type Bounds, holds } from '../geometry.ts';
import { nearestTownFinder } from './index.ts';

const PROBES = 5;

/** Some towns, spread over an area as a map draws it. */
export async function townsIn(bounds: Bounds): Promise<{ name: string; lon: number; lat: number }[]> {
  const [west, south, east, north] = bounds;
  const nearestTo = await nearestTownFinder();
  const towns = Array.from({ length: PROBES ** 2 }, (_, at) => {
    const lon = west + ((east - west) * ((at % PROBES) + 0.5)) / PROBES;
    const town = nearestTo(lon, south + ((north - south) * (Math.floor(at / PROBES) + 0.5)) / PROBES);
    return { name: town.name, lon: town.lon + 360 * Math.round((lon - town.lon) / 360), lat: town.lat };
  });
  return [
    ...new Map(towns.filter(({ lon, lat }) => holds(bounds, lon, lat)).map((town) => [town.name, town])).values(),
  ];
}
