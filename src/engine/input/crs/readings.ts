// Tries coordinate systems on numbers that are not degrees. A "reading" is one candidate, with where it puts them.

import { isDegrees } from '../../base/geometry.ts';
import { mention } from '../../base/options/mention.ts';
import { describeTown, nearestTownFinder } from '../../base/towns/index.ts';
import { median } from '../detect/cells.ts';
import { type Packing, unpacked, usualSizes } from './packing.ts';

export interface Reading {
  /** The value to give the option `crs`. */
  crs: string;
  swapsAxes: boolean;
  name: string;
  /** Some of the points in degrees, and a description of where they land. */
  points: [number, number][];
  near: string;
  /** The median distance from a point to its nearest town. */
  metres: number;
}

const MOST_TRIED = 60;
/** Events seldom lie this many metres from every town. */
export const FAR_FROM_TOWNS = 20_000;

/** Takes at most `most` items, evenly spread over the sample. */
export const someOf = <T>(sample: T[], most = MOST_TRIED) =>
  sample.filter((_, at) => at % Math.ceil(sample.length / most) === 0);

/** Returns the point nearest to the median x and y, which outliers do not affect. */
export function middlePoint<Point extends number[]>(points: Point[]): Point {
  const [x, y] = [0, 1].map((axis) => median(points.map((point) => point[axis])));
  const away = (point: Point) => Math.hypot(point[0] - x, point[1] - y);
  return points.reduce((nearest, point) => (away(point) < away(nearest) ? point : nearest));
}

/** Returns null unless nearly all of the sample converts to valid degrees. */
export async function tryReading(
  reading: Pick<Reading, 'crs' | 'swapsAxes' | 'name'>,
  toDegrees: (x: number, y: number) => [number, number],
  sample: number[][],
): Promise<Reading | null> {
  const tried = someOf(sample);
  const points = tried
    .map(([x, y]) => (reading.swapsAxes ? toDegrees(y, x) : toDegrees(x, y)))
    .filter(([lon, lat]) => isDegrees(lon, lat));
  if (points.length <= 0.9 * tried.length) return null;
  const nearestTo = await nearestTownFinder();
  const [lon, lat] = middlePoint(points);
  const metres = median(someOf(points, 9).map((point) => nearestTo(...point).metres));
  return { ...reading, points, near: describeTown(nearestTo(lon, lat), lon, lat), metres };
}

/** Tries whole numbers as packed degrees. The readings that land nearest to towns come first. */
export async function packedReadings(sample: number[][]): Promise<Reading[]> {
  const isWhole = ([x, y]: number[]) => Number.isInteger(x) && Number.isInteger(y);
  if (sample.filter(isWhole).length <= 0.8 * sample.length) return [];
  const sizes = [0, 1].map((axis) => usualSizes(sample.map((point) => point[axis])));
  // A lost decimal point leaves any number of digits, of which one or two were the latitude's whole degrees.
  const digits = Math.floor(Math.log10(median(sample.map(([, y]) => Math.abs(y))))) + 1;
  const powers = new Set([5, 6, 7, ...[digits - 2, digits - 1].filter((power) => power >= 4 && power <= 16)]);
  const readings: Reading[] = [];
  for (const power of [...powers, 'dms'] satisfies Packing['power'][]) {
    const packing = { power, sizes };
    const [crs, name] =
      power === 'dms'
        ? ['dms', 'Degrees, minutes and seconds run together']
        : [`degrees-e${power}`, `Degrees with ${power} decimals and no point`];
    const toDegrees = (x: number, y: number): [number, number] => [unpacked(x, 0, packing), unpacked(y, 1, packing)];
    const stands = await tryReading({ crs, name, swapsAxes: false }, toDegrees, sample);
    const turned = await tryReading({ crs, name, swapsAxes: true }, toDegrees, sample);
    if (stands) readings.push(stands);
    if (turned && (!stands || (stands.metres > FAR_FROM_TOWNS && turned.metres <= FAR_FROM_TOWNS)))
      readings.push(turned);
  }
  return readings.sort((a, b) => a.metres - b.metres);
}

/** Formats readings as lines of an error message. The web page shows buttons instead. */
export function listReadings(readings: Reading[], option: 'crs' | 'zonesCrs'): string[] {
  const lines = readings.map(({ crs, swapsAxes, name, near, points }) => {
    const [lon, lat] = middlePoint(points);
    const options = swapsAxes ? mention(`${option}=${crs}`, 'swapAxes') : mention(`${option}=${crs}`);
    return `    ${name}${options}: ${near}, at latitude ${lat.toFixed(3)}, longitude ${lon.toFixed(3)}`;
  });
  return lines.length > 0 ? ['Readings that fit, and where the points would land:', ...lines] : [];
}
