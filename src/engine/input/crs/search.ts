// Finds the projected systems that a name, a code or a place may mean, and that fit the numbers at hand.

import { greatCircleDistance } from '../../base/distance.ts';
import { type Bounds, isDegrees, METRES_PER_DEGREE } from '../../base/geometry.ts';
import { placeWords, type Town, townsNamed } from '../../base/towns/named.ts';
import { wordsOf } from '../../base/words.ts';
import { codeIn, withAuthority } from './code.ts';
import { isWgs84Ellipsoid, numbersIn } from './datums.ts';
import { systemOfCode } from './parse.ts';
import { FAR_FROM_TOWNS, middlePoint, packedReadings, type Reading, someOf, tryReading } from './readings.ts';
import { AREA_MARGIN_DEGREES, degreesOutside } from './shift.ts';
import { type CoordinateSystem, type Point, unprojector } from './system.ts';
import { projectionToDegrees } from './to-degrees.ts';

const MOST_FOUND = 12;
/** One grid comes with many datums. Only this many are listed before the systems that land somewhere else. */
const MOST_ALIKE = 4;
const ALIKE_METRES = 1000;
/** A country may use one UTM zone throughout, as Norway does up to 13° beyond that zone. */
const FARTHEST_USE_DEGREES = 15;
/** Metres from a town's centre within which points count as being there. */
const AT_TOWN = 60_000;
/** Of a state's or a country's towns, only the largest are compared with every point of the sample. */
const MOST_TOWNS = 20;

/** Unlike a town's name, a system's may run words together, as in "StatePlane". */
const searchWords = (text: string) => placeWords(wordsOf(text));

const areasIn = (table: string) =>
  table
    .split('\n')
    .filter((row) => /^[^#]/.test(row))
    .map((row) => {
      const [bounds, description, ...named] = row.split('|');
      const systems = named.map((system) => {
        const code = system.split(' ', 1)[0];
        const name = system.slice(code.length + 1).replaceAll('_', ' ');
        return { code, name, words: ` ${searchWords(`${withAuthority(code)} ${name}`)} ` };
      });
      return { area: numbersIn(bounds) as Bounds, areaWords: ` ${placeWords(description)} `, systems };
    });

let areas: ReturnType<typeof areasIn> | undefined;

async function listedAreas() {
  // A static import would put a copy of the table into each worker's bundle.
  areas ??= areasIn((await import('./names.txt?raw')).default);
  return areas;
}

/** One way to read the numbers, with where it puts their middle point. */
interface Landing {
  reading: Pick<Reading, 'crs' | 'name' | 'swapsAxes'>;
  system: CoordinateSystem;
  place: Point;
  /** How many degrees the place lies outside the system's official area. */
  outside: number;
}

/** Tries the point as it stands and with x and y exchanged. */
async function landingsOf(code: string, name: string, [x, y]: number[], area?: Bounds): Promise<Landing[]> {
  const system = await systemOfCode(code).catch(() => null);
  if (!system) return [];
  const [unproject, official] = [unprojector(system), area ?? system.area];
  return [false, true].flatMap((swapsAxes) => {
    const place = swapsAxes ? unproject(y, x) : unproject(x, y);
    const outside = official ? degreesOutside(official, place) : 0;
    return isDegrees(...place)
      ? { reading: { crs: withAuthority(code), name, swapsAxes }, system, place, outside }
      : [];
  });
}

/** A continent-wide system lists every country and accepts almost any numbers, so a match with it says little. */
const isVast = ([west, south, east, north]: Bounds) => ((east - west + 360) % 360 || 360) * (north - south) > 2000;

/** Words match by prefix, as they may be half typed. Numbers match whole: 3 does not match 30, but 30 matches 30N. */
function matcher(query: string): (words: string) => boolean {
  const wanted = searchWords(query).split(' ');
  const patterns = wanted.map((word) => new RegExp(/^\d+$/.test(word) ? `\\D${word}\\D` : ` ${word}`));
  return (words) => patterns.every((pattern) => pattern.test(words));
}

/** Events happen where people live, so this is how well a place fits the towns. Nearer towns count for more. */
function peopleNear(towns: Town[], [lon, lat]: Point): number {
  let people = 0;
  for (const town of towns) {
    if (Math.abs(town.lat - lat) * METRES_PER_DEGREE > AT_TOWN) continue;
    const metres = greatCircleDistance(town.lon, town.lat, lon, lat);
    if (metres < AT_TOWN) people += town.population * Math.exp((-6 * metres) / AT_TOWN);
  }
  return people;
}

/**
 * Ranks a landing by the logarithm of the people near it, less its doubts. A doubt of 1 weighs as much as landing 10 km
 * farther from a town. Most people use a system inside its area, with x first, an EPSG code and a modern datum.
 */
function scoreOf({ reading, system, outside }: Landing, area: Bounds, people: number): number {
  const doubts = [
    Math.log1p(outside) + outside / 2,
    2 * Number(reading.swapsAxes),
    Number(isVast(area)),
    0.4 * Number(reading.crs.startsWith('ESRI')),
    0.2 * Number(!isWgs84Ellipsoid(system.a, system.b)),
    // Variants of a system have longer names.
    reading.name.length / 1000,
  ];
  // Rounding keeps a metre's difference between two datums from deciding their order.
  return doubts.reduce((score, doubt) => score - doubt, Number(Math.log1p(people).toFixed(1)));
}

/** The best landing of each system that puts the point at the place, or whose name or area the words describe. */
async function landingsFor(query: string, sample: number[][]): Promise<(Landing & { score: number })[]> {
  const [matches, towns] = [matcher(query), await townsNamed(query)];
  // A country has thousands of towns, and one for each square degree is enough to rule out distant systems.
  const spread = [...new Map(towns.map(({ lon, lat }) => [`${lon | 0} ${lat | 0}`, [lon, lat]])).values()];
  const found = [];
  // The events of a whole country have their middle far from most of its towns, so a town may lie at any of them.
  const [point, some] = [middlePoint(sample), someOf(sample, 30)];
  const largest = towns.toSorted((a, b) => b.population - a.population).slice(0, MOST_TOWNS);
  const isWide = some.some(([x, y]) => Math.hypot(x - point[0], y - point[1]) > AT_TOWN / 2);
  const peopleAt = ({ place, system, reading }: Landing) => {
    const atMiddle = peopleNear(towns, place);
    if (atMiddle > 0 || !isWide || towns.length === 0) return atMiddle;
    const unproject = unprojector(system);
    const places = some.map(([x, y]) => (reading.swapsAxes ? unproject(y, x) : unproject(x, y)));
    return places.reduce((sum, one) => sum + peopleNear(largest, one), 0) / some.length;
  };
  for (const { area, areaWords, systems } of await listedAreas()) {
    const isInReach = spread.some((town) => degreesOutside(area, town) <= FARTHEST_USE_DEGREES);
    for (const { code, name, words } of systems) {
      // The description of an area lists places in which the points need not land, so a known place ignores it.
      const isNamed = matches(towns.length > 0 ? words : words + areaWords);
      if (!isNamed && !isInReach) continue;
      const fitting = (await landingsOf(code, name, point, area)).flatMap((landing) => {
        const people = landing.outside <= FARTHEST_USE_DEGREES ? peopleAt(landing) : 0;
        const fits = people > 0 || (isNamed && landing.outside <= AREA_MARGIN_DEGREES);
        return fits ? { ...landing, score: scoreOf(landing, area, people) + Number(isNamed) } : [];
      });
      found.push(...fitting.sort((a, b) => b.score - a.score).slice(0, 1));
    }
  }
  return found.sort((a, b) => b.score - a.score);
}

/** A code is offered wherever it lands. With x and y exchanged it is offered too, and first, if that suits its area. */
async function landingsOfCode(code: string, point: number[]): Promise<Landing[]> {
  const listed = (await listedAreas()).flatMap(({ systems }) => systems).find((system) => system.code === code);
  const landings = await landingsOf(code, listed?.name ?? withAuthority(code), point);
  const isInArea = ({ outside }: Landing) => outside <= AREA_MARGIN_DEGREES;
  const best = landings.find(isInArea) ?? landings.at(0);
  return [...(best ? [best] : []), ...landings.filter((one) => one !== best && !one.reading.swapsAxes)];
}

async function tryLandings(landings: Landing[], sample: number[][]): Promise<Reading[]> {
  const tried = landings.map(({ reading, system }) => tryReading(reading, projectionToDegrees(system), sample));
  return (await Promise.all(tried)).filter((reading) => reading !== null);
}

/** The system with that code, or else those that put the sample at that place or that have those words in their name. */
export async function searchSystems(typed: string, sample: number[][]): Promise<Reading[]> {
  const query = typed.slice(0, 100);
  if (wordsOf(query).length < 2 || sample.length === 0) return [];
  const [code, point] = [codeIn(query), middlePoint(sample)];
  const ofCode = code ? await tryLandings(await landingsOfCode(code, point), sample) : [];
  if (ofCode.length > 0) return ofCode;
  const landings = (await landingsFor(query, sample)).slice(0, 20 * MOST_FOUND);
  const ranked = [];
  for (const [at, landing] of landings.entries()) {
    const isAlike = ({ place }: Landing) => greatCircleDistance(...place, ...landing.place) < ALIKE_METRES;
    const isRepeat = landings.slice(0, at).filter(isAlike).length >= MOST_ALIKE;
    for (const reading of await tryLandings([landing], sample))
      ranked.push({ reading, isRepeat, score: landing.score - 2 * Number(reading.metres > FAR_FROM_TOWNS) });
  }
  return ranked
    .sort((a, b) => Number(a.isRepeat) - Number(b.isRepeat) || b.score - a.score)
    .slice(0, MOST_FOUND)
    .map(({ reading }) => reading);
}

/** Without a query, hundreds of projected systems would fit, so only packed degrees are offered. */
export const findReadings = (query: string, sample: number[][]) =>
  query.trim() === '' ? packedReadings(sample) : searchSystems(query, sample);
