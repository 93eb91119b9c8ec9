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

export function addSums(a: Sums, b: Sums): Sums {
  const room = a.cells.length + b.cells.length;
  const [cells, counts] = [new Float64Array(room), new Float64Array(room)];
  const [sums, errors] = [0, 1].map(() => new Float64Array(a.weights ? room : 0));
  let last = -1;
  const take = (from: Sums, at: number) => {
    if (last < 0 || cells[last] !== from.cells[at]) cells[++last] = from.cells[at];
    counts[last] += from.counts[at];
    if (!from.weights) return;
    errors[last] += lostInAdding(sums[last], from.weights.sums[at]) + from.weights.errors[at];
    sums[last] += from.weights.sums[at];
  };
  for (let i = 0, j = 0; i + j < room; ) {
    if (j === b.cells.length || (i < a.cells.length && a.cells[i] <= b.cells[j])) take(a, i++);
    else take(b, j++);
  }
  const filled = (values: Float64Array) => values.subarray(0, last + 1);
  return {
    cells: filled(cells),
    counts: filled(counts),
    weights: a.weights && { sums: filled(sums), errors: filled(errors) },
  };
}
