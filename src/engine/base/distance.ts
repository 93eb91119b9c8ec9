import { UsageError } from './errors.ts';
import { EARTH_RADIUS, RADIANS } from './geometry.ts';
import { LENGTH_UNITS, parseMetres } from './options/length.ts';
import { parseNumber } from './text/number.ts';
import { excerpt } from './words.ts';

/** Planar in the coordinates' own units, or great-circle in metres. */
export interface Distance {
  limit: number;
  greatCircle: boolean;
}

export function parseDistance(text: string): Distance {
  const metres = parseMetres(text);
  const limit = metres ?? parseNumber(text);
  if (limit >= 0) return { limit, greatCircle: metres !== null };
  throw new UsageError(
    `"${excerpt(text, 40)}" is not a distance. Give a number from 0 in the coordinates' units, or a length in ${LENGTH_UNITS}, such as 500m.`,
  );
}

/** Follows the definition literally: comparing squares, or Math.hypot, would differ for points on the boundary. */
export function planarDistance(x1: number, y1: number, x2: number, y2: number): number {
  const dx = x1 - x2;
  const dy = y1 - y2;
  return Math.sqrt(dx * dx + dy * dy);
}

/** The haversine formula, in metres. */
export function greatCircleDistance(lon1: number, lat1: number, lon2: number, lat2: number): number {
  const across = Math.sin(((lon2 - lon1) * RADIANS) / 2);
  const along = Math.sin(((lat2 - lat1) * RADIANS) / 2);
  const half = along * along + Math.cos(lat1 * RADIANS) * Math.cos(lat2 * RADIANS) * across * across;
  return 2 * EARTH_RADIUS * Math.asin(Math.sqrt(Math.max(0, Math.min(1, half))));
}

export function measureOf({ greatCircle }: Distance): typeof planarDistance {
  return greatCircle ? greatCircleDistance : planarDistance;
}
