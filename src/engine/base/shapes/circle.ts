// Circles on the ground, and their outlines.
import { METRES_PER_DEGREE, RADIANS } from '../geometry.ts';
import type { Ring } from './zone.ts';

export interface Circle {
  lon: number;
  lat: number;
  /** The radius, along a great circle. */
  metres: number;
}

const SIDES = 96;

/** The point that lies on the circle at a bearing, in radians from north. Its longitude may pass 180°. */
function pointOn({ lon, lat, metres }: Circle, bearing: number): number[] {
  const [arc, from] = [(metres / METRES_PER_DEGREE) * RADIANS, lat * RADIANS];
  const to = Math.asin(Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(bearing));
  const across = Math.atan2(
    Math.sin(bearing) * Math.sin(arc) * Math.cos(from),
    Math.cos(arc) - Math.sin(from) * Math.sin(to),
  );
  return [lon + across / RADIANS, to / RADIANS].map((degrees) => Number(degrees.toFixed(8)));
}

/** A closed, anticlockwise path for a map to draw. Its longitudes may pass 180°. */
export const pathOfCircle = (circle: Circle): number[][] =>
  Array.from({ length: SIDES + 1 }, (_, at) => pointOn(circle, (-2 * Math.PI * (at % SIDES)) / SIDES));

export const ringOfCircle = (circle: Circle): Ring => Float64Array.from(pathOfCircle(circle).flat());

/** The part of a convex path that lies on one side of a meridian. `side` is 1 for east, and -1 for west. */
function clipped(path: number[][], meridian: number, side: number): number[][] {
  const isKept = ([lon]: number[]) => side * (lon - meridian) >= 0;
  const kept = path.slice(1).flatMap((to, at) => {
    const from = path[at];
    const crossing = [meridian, from[1] + ((meridian - from[0]) / (to[0] - from[0])) * (to[1] - from[1])];
    return [...(isKept(from) === isKept(to) ? [] : [crossing]), ...(isKept(to) ? [to] : [])];
  });
  return [...kept, kept[0]];
}

/** The circle as GeoJSON wants it: in two parts if it crosses the antimeridian. */
export function polygonsOfCircle(circle: Circle): Ring[][] {
  const path = pathOfCircle(circle);
  const side = Math.sign(path.find(([lon]) => Math.abs(lon) > 180)?.[0] ?? 0);
  const beyond = () => clipped(path, 180 * side, side).map(([lon, lat]) => [lon - 360 * side, lat]);
  const parts = side === 0 ? [path] : [clipped(path, 180 * side, -side), beyond()];
  return parts.map((part) => [Float64Array.from(part.flat())]);
}
