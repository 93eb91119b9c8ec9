import { countSlots, loopsFor } from '../loops/index.ts';

/** What was counted in the cells that hold an event, in ascending order of cell. */
export interface Sums {
  cells: Float64Array;
  counts: Float64Array;
  /** Sums of weights, each with the rounding error it has gathered, so that the order of adding does not show. */
  weights: { sums: Float64Array; errors: Float64Array } | null;
}

/** Up to this many cells, an array costs a worker 8 MB at most. */
const ALWAYS_DENSE = 2 ** 20;
const FIRST_SLOTS = 2 ** 16;

/** Knuth's two-sum. */
function addExactly(sums: Float64Array, errors: Float64Array, slot: number, weight: number, error: number): void {
  const before = sums[slot];
  const sum = before + weight;
  const share = sum - before;
  errors[slot] += before - (sum - share) + (weight - share) + error;
  sums[slot] = sum;
}

function addWeights(
  sums: Float64Array,
  errors: Float64Array,
  cells: Int32Array,
  amounts: Float64Array | undefined,
  length: number,
): void {
  for (let i = 0; i < length; i++) {
    const amount = amounts === undefined ? 1 : amounts[i];
    if (cells[i] >= 0 && amount >= 0) addExactly(sums, errors, cells[i], amount, 0);
    else cells[i] = -1;
  }
}

function occupiedSlots(counts: Float64Array): Int32Array {
  // The system gives memory only to the part that is written.
  const slots = new Int32Array(counts.length);
  let found = 0;
  for (let slot = 0; slot < counts.length; slot++) if (counts[slot] > 0) slots[found++] = slot;
  return slots.subarray(0, found);
}

function picked(values: Float64Array, slots: Int32Array): Float64Array {
  const some = new Float64Array(slots.length);
  for (let at = 0; at < slots.length; at++) some[at] = values[slots[at]];
  return some;
}

export function addSums(a: Sums, b: Sums): Sums {
  const zeros = () => new Float64Array(a.cells.length + b.cells.length);
  const [cells, counts, sums, errors] = [zeros(), zeros(), zeros(), zeros()];
  let length = 0;
  const take = (from: Sums, at: number) => {
    if (length === 0 || cells[length - 1] !== from.cells[at]) cells[length++] = from.cells[at];
    counts[length - 1] += from.counts[at];
    if (from.weights) addExactly(sums, errors, length - 1, from.weights.sums[at], from.weights.errors[at]);
  };
  for (let i = 0, j = 0; i < a.cells.length || j < b.cells.length; ) {
    if (j === b.cells.length || (i < a.cells.length && a.cells[i] <= b.cells[j])) take(a, i++);
    else take(b, j++);
  }
  const filled = (values: Float64Array) => values.subarray(0, length);
  return {
    cells: filled(cells),
    counts: filled(counts),
    weights: a.weights && { sums: filled(sums), errors: filled(errors) },
  };
}

/** Sums being gathered: a hash table of the occupied cells, until so many are that an array of all cells is smaller. */
export class Accumulator {
  private counts = new Float64Array(0);
  private weights: Sums['weights'] = null;
  /** The cell in each slot, or -1. Null when the slot is the cell. */
  private keys: Float64Array | null = null;
  /** Slots of the hash table. */
  private occupied = 0;

  constructor(
    private readonly size: number,
    private readonly isWeighted: boolean,
  ) {
    this.allocate(FIRST_SLOTS);
  }

  /** `error` is what rounding has taken from `weight`. */
  add(cell: number, count: number, weight: number, error: number): void {
    const slot = this.keys === null ? cell : this.claim(this.keys, cell);
    this.counts[slot] += count;
    if (this.weights !== null) addExactly(this.weights.sums, this.weights.errors, slot, weight, error);
  }

  /**
   * `add` for the usual events, at `steps[i] * stride + bins[i]`. It marks the others with -1 in `cells`:
   * those that are in no cell, and those whose weight is negative or no number.
   */
  addUsual(
    bins: Int32Array,
    steps: Int32Array,
    stride: number,
    amounts: Float64Array | undefined,
    length: number,
    cells: Int32Array,
  ): void {
    const { counts, weights, keys } = this;
    if (keys !== null) {
      for (let i = 0; i < length; i++) {
        const amount = amounts === undefined ? 1 : amounts[i];
        cells[i] = (bins[i] | steps[i]) >= 0 && amount >= 0 ? 0 : -1;
        if (cells[i] === 0) this.add(steps[i] * stride + bins[i], 1, amount, 0);
      }
      return;
    }
    loopsFor(length).join(steps, bins, length, stride, cells);
    if (weights !== null) addWeights(weights.sums, weights.errors, cells, amounts, length);
    countSlots(cells, length, counts);
  }

  addFrom({ counts, weights }: Omit<Sums, 'cells'>, at: number, cell: number): void {
    if (counts[at] > 0) this.add(cell, counts[at], weights?.sums[at] ?? 0, weights?.errors[at] ?? 0);
  }

  /** Adds what one cell holds to another. */
  copy(from: number, to: number): void {
    const slot = this.keys === null ? from : this.find(this.keys, from);
    if (this.counts[slot] > 0) this.addFrom({ counts: this.counts, weights: this.weights }, slot, to);
  }

  result(): Sums {
    const { counts, weights, keys } = this;
    const occupied = occupiedSlots(counts);
    const cells = keys ? picked(keys, occupied).sort() : new Float64Array(occupied);
    const slots = keys ? occupied.map((_, at) => this.find(keys, cells[at])) : occupied;
    return {
      cells,
      counts: picked(counts, slots),
      weights: weights && { sums: picked(weights.sums, slots), errors: picked(weights.errors, slots) },
    };
  }

  private allocate(slots: number): void {
    const isDense = this.size <= Math.max(ALWAYS_DENSE, 2 * slots);
    const zeros = () => new Float64Array(isDense ? this.size : slots);
    this.keys = isDense ? null : zeros().fill(-1);
    this.counts = zeros();
    this.weights = this.isWeighted ? { sums: zeros(), errors: zeros() } : null;
    this.occupied = 0;
  }

  /** The cell's slot, or the empty one where it would go. */
  private find(keys: Float64Array, cell: number): number {
    let slot = Math.imul(cell, 0x9e3779b1) >>> (Math.clz32(keys.length) + 1);
    while (keys[slot] !== cell && keys[slot] >= 0) slot = (slot + 1) & (keys.length - 1);
    return slot;
  }

  private claim(keys: Float64Array, cell: number): number {
    if (this.occupied > keys.length / 2) {
      const before = { counts: this.counts, weights: this.weights };
      this.allocate(keys.length * 2);
      for (let slot = 0; slot < keys.length; slot++) this.addFrom(before, slot, keys[slot]);
      return this.keys === null ? cell : this.claim(this.keys, cell);
    }
    const slot = this.find(keys, cell);
    if (keys[slot] !== cell) this.occupied++;
    keys[slot] = cell;
    return slot;
  }
}
