// Sparse counts and weight sums by cell, and how two of them are merged.

/** What was counted in the cells that hold an event, in ascending order of cell. */
export interface Sums {
  cells: Float64Array;
  counts: Float64Array;
  /** Compensated sums of weights: each keeps its rounding error, so that the order of adding does not matter. */
  weights: { sums: Float64Array; errors: Float64Array } | null;
}

/** The rounding error of `a + b`, by Knuth's two-sum. */
export function lostInAdding(a: number, b: number): number {
  const sum = a + b;
  const share = sum - a;
  return a - (sum - share) + (b - share);
}

/** Merges two sorted lists of cells. `ofA` and `ofB` give the index in the result of each input cell. */
function union(a: Float64Array, b: Float64Array) {
  // Allocating the worst case is cheap, since the system commits only the pages that are written.
  const cells = new Float64Array(a.length + b.length);
  const ofA = new Int32Array(a.length);
  const ofB = new Int32Array(b.length);
  let length = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length; length++) {
    const cell = j === b.length || (i < a.length && a[i] <= b[j]) ? a[i] : b[j];
    if (i < a.length && a[i] === cell) ofA[i++] = length;
    if (j < b.length && b[j] === cell) ofB[j++] = length;
    cells[length] = cell;
  }
  return { cells: cells.subarray(0, length), ofA, ofB };
}

function addAt(total: Sums, slots: Int32Array, { counts, weights }: Sums): void {
  for (let at = 0; at < slots.length; at++) {
    const slot = slots[at];
    total.counts[slot] += counts[at];
    if (!weights || !total.weights) continue;
    total.weights.errors[slot] += lostInAdding(total.weights.sums[slot], weights.sums[at]) + weights.errors[at];
    total.weights.sums[slot] += weights.sums[at];
  }
}

export function addSums(a: Sums, b: Sums): Sums {
  const { cells, ofA, ofB } = union(a.cells, b.cells);
  const zeros = () => new Float64Array(cells.length);
  const total = { cells, counts: zeros(), weights: a.weights && { sums: zeros(), errors: zeros() } };
  addAt(total, ofA, a);
  addAt(total, ofB, b);
  return total;
}

export const buffersOf = ({ cells, counts, weights }: Sums) =>
  [cells, counts, ...(weights ? [weights.sums, weights.errors] : [])].map(({ buffer }) => buffer);
