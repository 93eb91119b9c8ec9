import type { FoldKind } from '../fold.ts';
import { BATCH_CAPACITY } from '../read/batch.ts';
import { cellCount, type Grid, placeCount, placesFinder } from './grid.ts';
import { stepsFinder } from './time-axis.ts';

export const LEFT_OUT = {
  outsideArea: 'outside the study area',
  outsidePeriod: 'outside the period',
  untimed: 'with no time',
  unweighted: 'with no readable weight',
  noCoordinates: 'with a zone id and no coordinates',
} as const;

export type LeftOutReason = keyof typeof LEFT_OUT;

/** The cells that hold a point, in ascending order. */
export interface CubeCounts {
  cells: Uint32Array;
  counts: Float64Array;
  /** Sums of weights, each with the rounding error it has gathered, so that the order of adding does not show. */
  weights: { sums: Float64Array; errors: Float64Array } | null;
  /** `firstPart` is where to look for example lines. */
  leftOut: Partial<Record<LeftOutReason, { count: number; firstPart: number }>>;
}

export interface CubeSpec {
  grid: Grid;
  weighted: boolean;
}

type Weights = NonNullable<CubeCounts['weights']>;

const emptyWeights = (length: number): Weights => ({
  sums: new Float64Array(length),
  errors: new Float64Array(length),
});

/** Knuth's two-sum. */
function addWeight({ sums, errors }: Weights, at: number, weight: number): void {
  const sum = sums[at] + weight;
  const share = sum - sums[at];
  errors[at] += sums[at] - (sum - share) + (weight - share);
  sums[at] = sum;
}

/** Why a point that is not in the cube is not. */
export function whyLeftOut(place: number, step: number, time: number): LeftOutReason {
  if (place < 0) return 'outsideArea';
  if (step >= 0) return 'unweighted';
  return Number.isNaN(time) ? 'untimed' : 'outsidePeriod';
}

function leaveOut(leftOut: CubeCounts['leftOut'], reason: LeftOutReason, count: number, part: number): void {
  leftOut[reason] ??= { count: 0, firstPart: part };
  leftOut[reason].count += count;
  leftOut[reason].firstPart = Math.min(part, leftOut[reason].firstPart);
}

/** A dense cube being filled. */
export class CubeTally {
  // The system hands out zeroed pages only as they are touched, so a sparse cube costs little.
  private readonly counts: Float64Array;
  private readonly weights: Weights | null;
  private readonly leftOut: CubeCounts['leftOut'] = {};
  private occupied = 0;

  constructor(grid: Grid, weighted: boolean) {
    this.counts = new Float64Array(cellCount(grid));
    this.weights = weighted ? emptyWeights(this.counts.length) : null;
  }

  add(cell: number, weight: number): void {
    if (this.counts[cell]++ === 0) this.occupied++;
    if (this.weights !== null) addWeight(this.weights, cell, weight);
  }

  /** Points that were counted elsewhere. */
  addGroup(cell: number, count: number, weight: number, error: number): void {
    if (count === 0) return;
    this.add(cell, weight);
    this.counts[cell] += count - 1;
    if (this.weights !== null) this.weights.errors[cell] += error;
  }

  leaveOut(reason: LeftOutReason, count: number, part: number): void {
    leaveOut(this.leftOut, reason, count, part);
  }

  result(): CubeCounts {
    const { counts, weights, leftOut, occupied } = this;
    const cells = new Uint32Array(occupied);
    for (let cell = 0, found = 0; found < occupied; cell++) if (counts[cell] !== 0) cells[found++] = cell;
    const pick = (dense: Float64Array) => {
      const picked = new Float64Array(occupied);
      for (let i = 0; i < occupied; i++) picked[i] = dense[cells[i]];
      return picked;
    };
    return {
      cells,
      counts: pick(counts),
      weights: weights && { sums: pick(weights.sums), errors: pick(weights.errors) },
      leftOut,
    };
  }
}

export const cubeFold: FoldKind<CubeSpec, CubeCounts> = {
  start({ grid, weighted }) {
    const findPlaces = placesFinder(grid);
    const findSteps = stepsFinder(grid.time);
    const placeOf = new Int32Array(BATCH_CAPACITY);
    const stepOf = new Int32Array(BATCH_CAPACITY);
    const places = placeCount(grid);
    const tally = new CubeTally(grid, weighted);
    return {
      add({ length, x, y, time, weight, zoneIds }, part) {
        if (zoneIds) {
          tally.leaveOut('noCoordinates', length, part);
          return;
        }
        findPlaces(x, y, length, placeOf);
        findSteps(time, length, stepOf);
        for (let i = 0; i < length; i++) {
          const place = placeOf[i];
          const step = stepOf[i];
          const amount = weight === null ? 1 : weight[i];
          if ((place | step) < 0 || Number.isNaN(amount)) tally.leaveOut(whyLeftOut(place, step, time[i]), 1, part);
          else tally.add(step * places + place, amount);
        }
      },
      result: () => tally.result(),
    };
  },

  merge(a, b) {
    const most = a.cells.length + b.cells.length;
    const cells = new Uint32Array(most);
    const counts = new Float64Array(most);
    const weights = a.weights && emptyWeights(most);
    let length = 0;
    const take = (from: CubeCounts, at: number) => {
      if (length === 0 || cells[length - 1] !== from.cells[at]) cells[length++] = from.cells[at];
      counts[length - 1] += from.counts[at];
      if (!weights || !from.weights) return;
      addWeight(weights, length - 1, from.weights.sums[at]);
      weights.errors[length - 1] += from.weights.errors[at];
    };
    for (let i = 0, j = 0; i + j < most; ) {
      if (j === b.cells.length || (i < a.cells.length && a.cells[i] <= b.cells[j])) take(a, i++);
      else take(b, j++);
    }
    for (const reason of Object.keys(LEFT_OUT) as LeftOutReason[]) {
      const more = b.leftOut[reason];
      if (more) leaveOut(a.leftOut, reason, more.count, more.firstPart);
    }
    return { cells: cells.subarray(0, length), counts: counts.subarray(0, length), weights, leftOut: a.leftOut };
  },
};
