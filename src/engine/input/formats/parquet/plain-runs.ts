// Each function here returns the first row from `first` to `end` that cannot be copied in bulk and must be checked
// singly. Usually there is none, which the minimum and maximum of the whole column show.

import { loopsFor, scratch } from '../../../base/loops/index.ts';
import type { Loops } from '../../../base/loops/plain.ts';
import { EARLIEST, LATEST } from '../../../base/time/calendar.ts';
import { NULL } from './decode.ts';

/** Zone ids under this are looked up in an array. */
export const SMALL_IDS = 65_536;

type Range = ReturnType<Loops['range']>;

const isWithin = ([low, high, missing]: Range, least: number, most: number) =>
  low >= least && high <= most && missing === 0;

function within(values: Float64Array, first: number, end: number, least: number, most: number): number {
  if (first === 0 && isWithin(loopsFor(end).range(values, end), least, most)) return end;
  let row = first;
  while (row < end && values[row] >= least && values[row] <= most) row++;
  return row;
}

export const plainTimes = (times: Float64Array, first: number, end: number) =>
  within(times, first, end, EARLIEST, LATEST);

export const plainWeights = (weights: Float64Array, first: number, end: number) =>
  within(weights, first, end, NULL / 2, -NULL / 2);

/** Equal coordinates are rare, and may stand for "unknown". */
export function plainPoints(x: Float64Array, y: Float64Array, first: number, end: number): number {
  if (first === 0) {
    const [lons, lats] = [x, y].map((values) => loopsFor(end).range(values, end));
    if (isWithin(lons, -180, 180) && isWithin(lats, -90, 90) && (lons[1] < lats[0] || lats[1] < lons[0])) return end;
  }
  let row = first;
  while (row < end && Math.abs(x[row]) <= 180 && Math.abs(y[row]) <= 90 && x[row] !== y[row]) row++;
  return row;
}

/** Also writes each row's code to `codes[row + shift]`. `known` has -1 for an id that has no code yet. */
export function plainIds(
  ids: Float64Array,
  first: number,
  end: number,
  known: Int32Array,
  codes: Float64Array,
  shift: number,
) {
  const found = scratch('codes');
  if (first === 0 && loopsFor(end).lookUp(ids, end, known, found)) {
    codes.set(found.subarray(0, end), shift);
    return end;
  }
  const mask = known.length - 1;
  let row = first;
  for (; row < end; row++) {
    const id = ids[row] & mask;
    if (id !== ids[row] || known[id] < 0) break;
    codes[row + shift] = known[id];
  }
  return row;
}
