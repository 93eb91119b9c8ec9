// Numbers the cells along one axis of a square grid, with edges at exact decimal positions.

import { loopsFor, scratch } from '../../base/loops/index.ts';

/** A run of cells along longitude or latitude. Cell number k spans [k × size, (k + 1) × size). */
export interface Axis {
  size: number;
  first: number;
  count: number;
  /** For an axis across the antimeridian, the index at which cell numbers restart from -180°. */
  wrapAt: number | null;
}

/** The size as digits over a power of ten: 0.005 is 5 / 1000. */
export function decimalParts(size: number): [number, number] {
  const [mantissa, exponent] = size.toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const places = digits.length - 1 - Number(exponent);
  return places >= 0 ? [Number(digits), Number(`1e${places}`)] : [size, 1];
}

/** The double nearest to the decimal k × size. One division of exact integers rounds once, unlike k * 0.01. */
export function edgeMaker(size: number): (k: number) => number {
  const [digits, scale] = decimalParts(size);
  return (k) => (k * digits) / scale + 0;
}

export function cellNumber(value: number, size: number): number {
  const edge = edgeMaker(size);
  const guess = Math.floor(value / size) + 0;
  return value < edge(guess) ? guess - 1 : value >= edge(guess + 1) ? guess + 1 : guess;
}

/** The cells from `low` to `high`, which is excluded unless `closed`. If low > high, they cross the antimeridian. */
export function axisBetween(low: number, high: number, size: number, closed: boolean): Axis {
  const end = (value: number, holdsIt: boolean) => {
    const k = cellNumber(value, size);
    return holdsIt || edgeMaker(size)(k) < value ? k + 1 : k;
  };
  const first = cellNumber(low, size);
  if (low <= high) return { size, first, count: end(high, closed) - first, wrapAt: null };
  const wrapAt = end(180, false) - first;
  return { size, first, count: wrapAt + Math.min(first, end(high, closed)) - cellNumber(-180, size), wrapAt };
}

export function cellNumbers({ size, first, count, wrapAt }: Axis): Int32Array {
  const restart = cellNumber(-180, size);
  return Int32Array.from({ length: count }, (_, at) =>
    wrapAt === null || at < wrapAt ? first + at : restart + at - wrapAt,
  );
}

/** Writes each coordinate's position along an axis, or -1. */
export function axisFinder({ size, first, count, wrapAt }: Axis) {
  const [digits, scale] = decimalParts(size);
  const near = { digits, scale, first, count: wrapAt ?? count };
  const beyond = { digits, scale, first: cellNumber(-180, size), count: count - near.count };
  return (values: Float64Array, length: number, positions: Int32Array): void => {
    const loops = loopsFor(length);
    loops.cutAtDecimals(values, length, near, positions);
    if (beyond.count <= 0) return;
    const further = scratch('beyond');
    loops.cutAtDecimals(values, length, beyond, further);
    for (let i = 0; i < length; i++)
      if (positions[i] < 0 && (further[i] >= 0 || values[i] === 180))
        positions[i] = near.count + Math.max(0, further[i]);
  };
}
