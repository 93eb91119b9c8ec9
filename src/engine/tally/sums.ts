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

/** Sums being gathered: a hash table of the occupied cells, until so many are that an array of all cells is smaller. */
export class Accumulator {
  private counts = new Float64Array(0);
  private weights: Sums['weights'] = null;
  /** The cell in each slot, or -1. Null when the slot is the cell. */
  private keys: Float64Array | null = null;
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
    if (this.counts[slot] === 0) this.occupied++;
    this.counts[slot] += count;
    if (this.weights !== null) addExactly(this.weights.sums, this.weights.errors, slot, weight, error);
  }

  /**
   * The usual case of `add`, for events at `steps[i] * stride + bins[i]`, from `first` on. It returns where it stopped:
   * at an event that is in no cell or whose weight is negative or no number, or at once if this is a hash table.
   */
  addRun(
    bins: Int32Array,
    steps: Int32Array,
    stride: number,
    amounts: Float64Array | undefined,
    first: number,
    end: number,
  ): number {
    const { counts, weights } = this;
    if (this.keys !== null) return first;
    let last = first;
    let fresh = 0;
    for (; last < end && (bins[last] | steps[last]) >= 0 && (amounts === undefined || amounts[last] >= 0); last++)
      if (counts[Math.imul(steps[last], stride) + bins[last]]++ === 0) fresh++;
    this.occupied += fresh;
    if (weights === null) return last;
    const { sums, errors } = weights;
    for (let at = first; at < last; at++)
      addExactly(sums, errors, Math.imul(steps[at], stride) + bins[at], amounts === undefined ? 1 : amounts[at], 0);
    return last;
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
    const { counts, weights, keys, occupied } = this;
    const cells = new Float64Array(occupied);
    for (let slot = 0, found = 0; found < occupied; slot++) if (counts[slot] > 0) cells[found++] = keys?.[slot] ?? slot;
    const slots = keys ? cells.sort().map((cell) => this.find(keys, cell)) : cells;
    const pick = (all: Float64Array) => slots.map((slot) => all[slot]);
    return {
      cells,
      counts: pick(counts),
      weights: weights && { sums: pick(weights.sums), errors: pick(weights.errors) },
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
    keys[slot] = cell;
    return slot;
  }
}
