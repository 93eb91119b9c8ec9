const STEPS_PER_DEGREE = 10_000;

/** Neighbouring towns, as scripts/pack-towns.js writes them. They stay as text until a search comes near. */
export interface Block {
  /** With y, z and radius, a ball that holds the towns when the Earth's radius is 1. */
  x: number;
  y: number;
  z: number;
  radius: number;
  /** Each longitude and latitude less the town before's, in steps, written as the numbers of an encoded polyline. */
  positions: string;
  /** One a line. */
  names: string;
  /** A character each, whose code grows with the logarithm of the population. */
  sizes: string;
}

/** Longitudes and latitudes in turn, in degrees. */
export function positionsOf({ positions }: Block): number[] {
  const degrees: number[] = [];
  const steps = [0, 0];
  for (let at = 0, value = 0, shift = 0; at < positions.length; at++) {
    const digit = positions.charCodeAt(at) - 63;
    value |= (digit & 31) << shift;
    shift += 5;
    if (digit >= 32) continue;
    const axis = degrees.length & 1;
    steps[axis] += value & 1 ? ~(value >> 1) : value >> 1;
    degrees.push(steps[axis] / STEPS_PER_DEGREE);
    value = shift = 0;
  }
  return degrees;
}
