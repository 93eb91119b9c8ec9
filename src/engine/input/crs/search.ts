// Finds the projected systems that a name, a code or a place may mean, and that fit the numbers at hand.

import { greatCircleDistance } from '../../base/distance.ts';
import type { Bounds } from '../../base/geometry.ts';
import { townsNamed } from '../../base/towns/index.ts';
import { wordsOf } from '../../base/words.ts';
import { isWgs84Ellipsoid, numbersIn } from './datums.ts';
import { systemOfCode } from './parse.ts';
import { FAR_FROM_TOWNS, middlePoint, packedReadings, type Reading, tryReading } from './readings.ts';
import { degreesOutside } from './shift.ts';
import { type Point, unprojector } from './system.ts';
import { projectionToDegrees } from './to-degrees.ts';

const MOST_FOUND = 12;
/** Grids are often used somewhat beyond their official area. */
const AREA_MARGIN_DEGREES = 1;
/** Metres from a town's centre within which points count as being there. */
const AT_TOWN = 60_000;
const FIRST_ESRI_CODE = 32_768;

const systemsIn = (table: string) =>
  table
    .split('\n')
    .filter((row) => /^[^#]/.test(row))
    .flatMap((row) => {
      const [bounds, where, ...systems] = row.split('|');
      const [area, areaWords] = [numbersIn(bounds) as Bounds, ` ${wordsOf(where)} `];
      return systems.map((system) => {
        const code = system.split(' ', 1)[0];
        const crs = `${Number(code) < FIRST_ESRI_CODE ? 'EPSG' : 'ESRI'}:${code}`;
        const name = system.slice(code.length + 1);
        return { code, crs, name, area, areaWords, words: ` ${wordsOf(`${crs} ${name}`)} ` };
      });
    });

let allSystems: ReturnType<typeof systemsIn> | undefined;

/** A continent-wide system lists every country and accepts almost any numbers, so a match with it says little. */
const isVast = ([west, south, east, north]: Bounds) => ((east - west + 360) % 360 || 360) * (north - south) > 2000;

/** Words match by prefix, as they may be half typed. Numbers match whole: 3 does not match 30, but 30 matches 30N. */
function matcher(query: string): (words: string) => boolean {
  const wanted = wordsOf(query).split(' ');
  const patterns = wanted.map((word) => new RegExp(/^\d+$/.test(word) ? `\\D${word}\\D` : ` ${word}`));
  return (words) => patterns.every((pattern) => pattern.test(words));
}

/** The systems that put the sample at a town of that name, or within an area that the words describe. */
export async function searchSystems(query: string, sample: number[][]): Promise<Reading[]> {
  if (wordsOf(query).length < 2 || sample.length === 0) return [];
  const matches = matcher(query.slice(0, 100));
  const towns = await townsNamed(query.split(',')[0]);
  const [x, y] = middlePoint(sample);
  // A static import would put a copy of the table into each worker's bundle.
  allSystems ??= systemsIn((await import('./names.txt?raw')).default);
  const found = [];
  for (const { code, crs, name, area, words, areaWords } of allSystems) {
    const isNear = (place: Point) => degreesOutside(area, place) <= AREA_MARGIN_DEGREES;
    const own = towns.filter(isNear);
    const isNamed = matches(words + areaWords);
    const system = (isNamed || own.length > 0) && (await systemOfCode(code).catch(() => null));
    if (!system) continue;
    const unproject = unprojector(system);
    for (const swapsAxes of [false, true]) {
      const place = swapsAxes ? unproject(y, x) : unproject(x, y);
      const toTown = Math.min(...own.map((town) => greatCircleDistance(...town, ...place)));
      if (!isNear(place) || !(isNamed || toTown < AT_TOWN)) continue;
      // Many systems give nearly the same place. Prefer what most people use: a modern datum, an EPSG code, x first.
      const doubts = [
        toTown < AT_TOWN ? Math.floor(toTown / 15_000) : 5 + Number(isVast(area)),
        Number(swapsAxes),
        Number(degreesOutside(area, place) > 0),
        Number(crs.startsWith('ESRI')),
        Number(!isWgs84Ellipsoid(system.a, system.b)),
      ];
      // Variants of a system have longer names.
      const rank = doubts.reduce((sum, one) => 2 * sum + one) + name.length / 1000;
      found.push({ reading: { crs, name: name.replaceAll('_', ' '), swapsAxes }, system, rank });
      break;
    }
  }
  const readings = [];
  for (const { reading, system, rank } of found.sort((a, b) => a.rank - b.rank).slice(0, 20 * MOST_FOUND)) {
    const tried = await tryReading(reading, projectionToDegrees(system), sample);
    if (tried) readings.push({ tried, rank: rank + (tried.metres > FAR_FROM_TOWNS ? 16 : 0) });
  }
  return readings
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_FOUND)
    .map(({ tried }) => tried);
}

/** Without a query, hundreds of projected systems would fit, so only packed degrees are offered. */
export const findReadings = (query: string, sample: number[][]) =>
  query.trim() === '' ? packedReadings(sample) : searchSystems(query, sample);
