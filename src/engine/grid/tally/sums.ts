/** What was counted in the cells that hold an event, in ascending order of cell. */
export interface Sums {
  cells: Float64Array;
  counts: Float64Array;
  /** Sums of weights, each with the rounding error it has gathered, so that the order of adding does not show. */
  weights: { sums: Float64Array; errors: Float64Array } | null;
}

/** Knuth's two-sum: what rounding takes from `a + b`. */
export function lostInAdding(a: number, b: number): number {
  const sum = a + b;
  const share = sum - a;
  return a - (sum - share) + (b - share);
}

/** The cells of both, and where among those each one's cells are. */
function union(a: Float64Array, b: Float64Array) {
  // The system gives memory only to the part that is written.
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
