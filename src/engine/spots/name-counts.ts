// Counts names by spot, exactly and in bounded memory. Each pair of a spot and a name has a key of 32 bits.
// When the table is full it gives up the highest keys, which a later pass takes up.
import { BLOCK, type Ceilings, mergeCeilings, raiseCeiling } from './ceilings.ts';

export const KEYS = 2 ** 32;

export interface NameCounts {
  /** A power of two, and at least 4. */
  capacity: number;
  /** The keys in [from, to) are counted in full. */
  from: number;
  to: number;
  length: number;
  spots: Int32Array;
  hashes: Float64Array;
  counts: Float64Array;
  /** Where in the data each was first met. */
  firsts: Float64Array;
  /** For each key that was given up, a count that it does not exceed. */
  ceilings: Ceilings | null;
}

/** Signed, so that it stays off the heap: `>>> 0` gives its place in the order. */
export function keyOf(spot: number, hashBits: number): number {
  const mixed = Math.imul(hashBits ^ Math.imul(spot, 0x9e3779b1), 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

export class NameTable implements NameCounts {
  to = KEYS;
  length = 0;
  readonly spots: Int32Array;
  readonly hashes: Float64Array;
  readonly counts: Float64Array;
  readonly firsts: Float64Array;
  ceilings: Ceilings | null = null;
  /** Open addressing: an entry + 1, or 0. */
  private readonly slots: Int32Array;

  constructor(
    readonly capacity: number,
    readonly from: number,
  ) {
    this.spots = new Int32Array(capacity);
    [this.hashes, this.counts, this.firsts] = [0, 1, 2].map(() => new Float64Array(capacity));
    this.slots = new Int32Array(capacity * 2);
  }

  /** The name is `hashes[at]`, and was first met at `firsts[at]`. Large numbers as arguments would go on the heap. */
  add(spot: number, count: number, hashes: Float64Array, firsts: Float64Array, at: number): void {
    const key = keyOf(spot, hashes[at] | 0);
    if (key >>> 0 >= this.to) {
      this.giveUp(key, count);
      return;
    }
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = key & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const entry = slots[slot] - 1;
      if (this.hashes[entry] !== hashes[at] || this.spots[entry] !== spot) continue;
      this.counts[entry] += count;
      if (firsts[at] < this.firsts[entry]) this.firsts[entry] = firsts[at];
      return;
    }
    const entry = this.length++;
    slots[slot] = entry + 1;
    this.spots[entry] = spot;
    this.hashes[entry] = hashes[at];
    this.counts[entry] = count;
    this.firsts[entry] = firsts[at];
    while (this.length === this.capacity) this.narrow();
  }

  result(): NameCounts {
    const { capacity, from, to, length, ceilings } = this;
    const [hashes, counts, firsts] = [this.hashes, this.counts, this.firsts].map((values) => values.slice(0, length));
    return { capacity, from, to, length, spots: this.spots.slice(0, length), hashes, counts, firsts, ceilings };
  }

  private giveUp(key: number, count: number): void {
    this.ceilings ??= { cells: new Uint8ClampedArray(this.capacity * BLOCK), salt: this.from | 0 };
    raiseCeiling(this.ceilings, key, count);
  }

  private narrow(): void {
    const { length } = this;
    this.to = this.from + Math.floor((this.to - this.from) / 2);
    if (this.to === this.from) throw new RangeError('Expected the names of spots to have different keys');
    this.length = 0;
    this.slots.fill(0);
    // Entries only move down, so the table can be refilled from itself.
    for (let at = 0; at < length; at++) this.add(this.spots[at], this.counts[at], this.hashes, this.firsts, at);
  }
}

export function mergeNameCounts(a: NameCounts, b: NameCounts): NameCounts {
  const table = new NameTable(a.capacity, a.from);
  table.to = Math.min(a.to, b.to);
  table.ceilings = mergeCeilings(a.ceilings, b.ceilings);
  for (const { length, spots, hashes, counts, firsts } of [a, b])
    for (let at = 0; at < length; at++) table.add(spots[at], counts[at], hashes, firsts, at);
  return table.result();
}
