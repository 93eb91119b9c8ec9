const STEPS_PER_DEGREE = 10_000;

/** A group of nearby towns, packed by scripts/pack-towns.js. It is decoded only when a search comes near it. */
export interface Block {
  /** x, y, z and radius give the towns' bounding sphere, on an Earth of radius 1. */
  x: number;
  y: number;
  z: number;
  radius: number;
  /** Longitudes and latitudes as an encoded polyline: differences from the previous town, in 1/10,000 degree. */
  positions: string;
  /** One name per line. */
  names: string;
  /** One character per town, whose code grows with the logarithm of the population. */
  sizes: string;
}

/** A rough population, which inverts `sizeLetter` in scripts/pack-towns.js. */
export const populationOf = ({ sizes }: Block, town: number) => 2 ** ((sizes.charCodeAt(town) - 35) / 3.4);

/** Decodes a block's positions to lon, lat, lon, lat, … in degrees. */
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
