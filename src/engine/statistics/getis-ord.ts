import { addInto } from '../events/fold.ts';
import type { Neighbours } from '../grid/space/space.ts';

/** The study area's number of cells, mean and population standard deviation. */
export interface Moments {
  n: number;
  mean: number;
  deviation: number;
}

/** `values` may leave out zeros. Whole numbers are summed exactly, however large their squares grow. */
export function momentsOf(values: ArrayLike<number>, n: number): Moments {
  let sum = 0;
  let squares = 0;
  let spilled = 0n;
  let whole = true;
  let constant = values.length === n || values[0] === 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const square = value * value;
    sum += value;
    whole &&= Number.isInteger(value);
    constant &&= value === values[0];
    if (!whole) continue;
    if (squares + square <= Number.MAX_SAFE_INTEGER) squares += square;
    else spilled += BigInt(value) ** 2n;
  }
  const mean = sum / n;
  if (constant) return { n, mean, deviation: 0 };
  if (whole && Number.isSafeInteger(sum)) {
    return { n, mean, deviation: Math.sqrt(Number(BigInt(n) * (spilled + BigInt(squares)) - BigInt(sum) ** 2n)) / n };
  }
  let spread = (n - values.length) * mean * mean;
  for (let i = 0; i < values.length; i++) spread += (values[i] - mean) ** 2;
  return { n, mean, deviation: Math.sqrt(spread / n) };
}

/** The Getis-Ord Gi* of a block of `w` cells that add up to `sum`. NaN where it is undefined. */
export function giStar(sum: number, w: number, { n, mean, deviation }: Moments): number {
  const scale = deviation * Math.sqrt((n * w - w * w) / (n - 1));
  return scale > 0 && scale < Infinity ? (sum - mean * w) / scale : Number.NaN;
}

/** The input to Gi*. Arrays by cell are indexed by `step * places + place`. */
export interface Study {
  values: Float64Array;
  /** By place: 1 in the study area. */
  places: Uint8Array;
  /** Maps each step of the study area to the steps that its block spans, in order. */
  steps: Map<number, number[]>;
  /** By cell: 1 if it counts towards the block size w. Null if every cell of the study area does. */
  counted: Uint8Array | null;
  neighbours: Neighbours;
}

/** Gives a step's block sums in a reused array. Each step's spatial sums are cached while blocks span that step. */
export function blockSummer({ places, steps, neighbours }: Study, planeAt: (step: number) => ArrayLike<number>) {
  const held = new Map<number, Float64Array>();
  const sums = new Float64Array(places.length);
  return (step: number): Float64Array => {
    const spanned = steps.get(step) ?? [];
    const spare = [...held].flatMap(([other, plane]) =>
      spanned.includes(other) || !held.delete(other) ? [] : [plane],
    );
    sums.fill(0);
    for (const other of spanned) {
      const plane = held.get(other) ?? neighbours.sumAll(planeAt(other), spare.pop() ?? new Float64Array(sums.length));
      held.set(other, plane);
      addInto(sums, plane);
    }
    return sums;
  };
}

/** As `blockSummer`, for amounts that are the same at every step. */
export function steadySummer({ steps, neighbours }: Study, amounts: ArrayLike<number>) {
  const around = neighbours.sumAll(amounts, new Float64Array(amounts.length));
  const sums = new Float64Array(around.length);
  return (step: number): Float64Array => {
    const spanned = steps.get(step)?.length ?? 0;
    for (let place = 0; place < sums.length; place++) sums[place] = around[place] * spanned;
    return sums;
  };
}

/** Yields each step's block sums and block sizes (the formula's sum and w), by place. */
export function* blocksOf(study: Study): Generator<{ step: number; sums: Float64Array; sizes: Float64Array }> {
  const { values, places, counted } = study;
  const plane = (cells: Float64Array | Uint8Array, step: number) =>
    cells.subarray(step * places.length, (step + 1) * places.length);
  const sumsAt = blockSummer(study, (step) => plane(values, step));
  const sizesAt = counted ? blockSummer(study, (step) => plane(counted, step)) : steadySummer(study, places);
  for (const step of study.steps.keys()) yield { step, sums: sumsAt(step), sizes: sizesAt(step) };
}

/** Gi* for every cell. NaN where it is undefined, and outside the study area. */
export function giStars(study: Study, moments: Moments): Float64Array {
  const { places } = study;
  const z = new Float64Array(study.values.length).fill(Number.NaN);
  const scoreStep = (offset: number, sums: Float64Array, sizes: Float64Array) => {
    for (let at = 0; at < places.length; at++) if (places[at]) z[offset + at] = giStar(sums[at], sizes[at], moments);
  };
  for (const { step, sums, sizes } of blocksOf(study)) scoreStep(step * places.length, sums, sizes);
  return z;
}
