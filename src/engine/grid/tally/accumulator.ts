import { countSlots, loopsFor } from '../../base/loops/index.ts';
import { lostInAdding, type Sums } from './sums.ts';

/** Up to this many cells, an array of counts costs a worker 8 MB at most. */
const ALWAYS_DENSE = 2 ** 20;
const FIRST_SLOTS = 2 ** 16;

function addWeighted(totals: Float64Array, cells: Int32Array, amounts: Float64Array, length: number): void {
  for (let i = 0; i < length; i++) {
    const at = 3 * cells[i];
    const amount = amounts[i];
    if (at >= 0 && amount >= 0) {
      totals[at]++;
      totals[at + 2] += lostInAdding(totals[at + 1], amount);
      totals[at + 1] += amount;
    } else cells[i] = -1;
  }
}

function occupiedSlots(totals: Float64Array, width: number): Int32Array {
  // Allocating the worst case is cheap, since the system commits only the pages that are written.
  const slots = new Int32Array(totals.length / width);
  let found = 0;
  for (let slot = 0; slot < slots.length; slot++) if (totals[width * slot] > 0) slots[found++] = slot;
  return slots.subarray(0, found);
}

function picked(values: Float64Array, slots: Int32Array, width = 1, offset = 0): Float64Array {
  const some = new Float64Array(slots.length);
  for (let at = 0; at < slots.length; at++) some[at] = values[width * slots[at] + offset];
  return some;
}

export function sumsOfCounts(counts: Float64Array): Sums {
  const slots = occupiedSlots(counts, 1);
  return { cells: new Float64Array(slots), counts: picked(counts, slots), weights: null };
}

/** Accumulates sums by cell in a hash table, and switches to a dense array once that would be smaller. */
export class Accumulator {
  /** Each slot's count, then if weighted its sum and rounding error. They are interleaved to share a cache line. */
  private totals = new Float64Array(0);
  private readonly width: 1 | 3;
  /** The cell in each slot, or -1. Null when the slot is the cell. */
  private keys: Float64Array | null = null;
  private occupied = 0;

  constructor(
    private readonly size: number,
    isWeighted: boolean,
  ) {
    this.width = isWeighted ? 3 : 1;
    this.allocate(FIRST_SLOTS);
  }

  /** `error` is the rounding error that `weight` has accumulated. */
  add(cell: number, count: number, weight: number, error: number): void {
    const at = this.width * (this.keys === null ? cell : this.claim(this.keys, cell));
    const { totals } = this;
    totals[at] += count;
    if (this.width === 1) return;
    totals[at + 2] += lostInAdding(totals[at + 1], weight) + error;
    totals[at + 1] += weight;
  }

  /**
   * Adds a batch of events, each to cell `steps[i] * stride + bins[i]`. It skips events that are in no cell or have a
   * negative or NaN weight, and marks them with -1 in `cells`.
   */
  addUsual(
    bins: Int32Array,
    steps: Int32Array,
    stride: number,
    amounts: Float64Array | undefined,
    length: number,
    cells: Int32Array,
  ): void {
    if (this.keys !== null || (this.width === 3 && !amounts)) {
      for (let i = 0; i < length; i++) {
        const amount = amounts === undefined ? 1 : amounts[i];
        cells[i] = (bins[i] | steps[i]) >= 0 && amount >= 0 ? 0 : -1;
        if (cells[i] === 0) this.add(steps[i] * stride + bins[i], 1, amount, 0);
      }
      return;
    }
    loopsFor(length).join(steps, bins, length, stride, cells);
    if (amounts) addWeighted(this.totals, cells, amounts, length);
    else countSlots(cells, length, this.totals);
  }

  addFrom({ counts, weights }: Sums, at: number, cell: number): void {
    this.add(cell, counts[at], weights?.sums[at] ?? 0, weights?.errors[at] ?? 0);
  }

  copy(from: number, to: number): void {
    this.addSlot(this.totals, this.keys === null ? from : this.find(this.keys, from), to);
  }

  result(): Sums {
    const { totals, width, keys } = this;
    const occupied = occupiedSlots(totals, width);
    const cells = keys ? picked(keys, occupied).sort() : new Float64Array(occupied);
    const slots = keys ? occupied.map((_, at) => this.find(keys, cells[at])) : occupied;
    const column = (offset: number) => picked(totals, slots, width, offset);
    return { cells, counts: column(0), weights: width === 3 ? { sums: column(1), errors: column(2) } : null };
  }

  private addSlot(totals: Float64Array, slot: number, cell: number): void {
    const at = this.width * slot;
    if (totals[at] === 0) return;
    if (this.width === 3) this.add(cell, totals[at], totals[at + 1], totals[at + 2]);
    else this.add(cell, totals[at], 0, 0);
  }

  private allocate(slots: number): void {
    const isDense = this.size <= Math.max(ALWAYS_DENSE, 2 * slots);
    this.keys = isDense ? null : new Float64Array(slots).fill(-1);
    this.totals = new Float64Array(this.width * (isDense ? this.size : slots));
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
      const before = this.totals;
      this.allocate(keys.length * 2);
      for (let slot = 0; slot < keys.length; slot++) this.addSlot(before, slot, keys[slot]);
      return this.keys === null ? cell : this.claim(this.keys, cell);
    }
    const slot = this.find(keys, cell);
    if (keys[slot] !== cell) this.occupied++;
    keys[slot] = cell;
    return slot;
  }
}
