// Counts the names of one spot in bounded memory: all exactly, until there are too many.
// From then on only those that were common by then, and the rest by group, which is little enough to stay in cache.
import { addInto } from '../tally/fold.ts';

const GROUP_BITS = 10;
const GROUPS = 2 ** GROUP_BITS;
const LEAST_ROOM = 16;
/** Common is more than one in so many events. */
const COMMON = 400;

/** Each name is its hash, a count, and where in the data it was first met. */
export const [COUNT, FIRST, STRIDE] = [1, 2, 3];

export interface NameCounts {
  /** The most names that are all counted: a power of two. It also decides how the rest are grouped. */
  capacity: number;
  names: Float64Array;
  /** Events by group of what `names` leaves out. Null if it is complete. */
  rest: Float64Array | null;
  /** The hash and position of the name that comes first in the data. */
  earliest: Float64Array;
}

/** The name is `hashes[at]`: as an argument it would be put on the heap. */
export function groupOf(hashes: Float64Array, at: number, capacity: number): number {
  const mixed = (hashes[at] | 0) ^ Math.imul((hashes[at] / 2 ** 32) | 0, capacity + 1);
  return Math.imul(mixed, 0x9e3779b1) >>> (32 - GROUP_BITS);
}

export class NameTable {
  private length = 0;
  private names = new Float64Array(0);
  /** Open addressing: where a name begins + 1, or 0. */
  private slots = new Int32Array(0);
  private rest: Float64Array | null = null;
  private readonly earliest = Float64Array.of(0, Number.POSITIVE_INFINITY);

  constructor(private readonly capacity: number) {
    this.makeRoom(Math.min(LEAST_ROOM, capacity));
  }

  /** Adds the name that begins at `from[at]`. */
  add(from: Float64Array, at: number): void {
    const { slots, names, earliest } = this;
    const hash = from[at];
    const first = from[at + FIRST];
    if (first < earliest[1]) {
      earliest[0] = hash;
      earliest[1] = first;
    }
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const name = slots[slot] - 1;
      if (names[name] !== hash) continue;
      names[name + COUNT] += from[at + COUNT];
      if (first < names[name + FIRST]) names[name + FIRST] = first;
      return;
    }
    if (this.rest || this.length === names.length) {
      (this.rest ?? this.keepCommon())[groupOf(from, at, this.capacity)] += from[at + COUNT];
      return;
    }
    slots[slot] = this.length + 1;
    for (let field = 0; field < STRIDE; field++) names[this.length++] = from[at + field];
    if (this.length === names.length && this.length < this.capacity * STRIDE) this.makeRoom((this.length / STRIDE) * 2);
  }

  addAll({ names, rest, earliest }: NameCounts): this {
    for (let at = 0; at < names.length; at += STRIDE) this.add(names, at);
    if (rest) this.rest = this.rest ? addInto(this.rest, rest) : rest;
    if (earliest[1] < this.earliest[1]) this.earliest.set(earliest);
    return this;
  }

  result(): NameCounts {
    const { capacity, names, length, rest, earliest } = this;
    return { capacity, names: length < names.length ? names.slice(0, length) : names, rest, earliest };
  }

  private keepCommon(): Float64Array {
    const { names, length } = this;
    const rest = new Float64Array(GROUPS);
    let events = 0;
    for (let at = 0; at < length; at += STRIDE) events += names[at + COUNT];
    this.length = 0;
    for (let at = 0; at < length; at += STRIDE) {
      if (names[at + COUNT] * COMMON <= events) rest[groupOf(names, at, this.capacity)] += names[at + COUNT];
      else for (let field = 0; field < STRIDE; field++) names[this.length++] = names[at + field];
    }
    this.makeRoom(2 ** Math.ceil(Math.log2(this.length + 1)));
    this.rest = rest;
    return rest;
  }

  private makeRoom(room: number): void {
    const [names, slots] = [new Float64Array(room * STRIDE), new Int32Array(room * 2)];
    names.set(this.names.subarray(0, this.length));
    for (let name = 0; name < this.length; name += STRIDE) {
      let slot = names[name] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = name + 1;
    }
    this.names = names;
    this.slots = slots;
  }
}

export const mergeNameCounts = (a: NameCounts, b: NameCounts) => new NameTable(a.capacity).addAll(a).addAll(b).result();

/** Where the name with the highest count begins, or -1. Of equals, the first in the data. */
export function leaderOf({ names }: NameCounts): number {
  let best = names.length > 0 ? 0 : -1;
  for (let at = STRIDE; at < names.length; at += STRIDE)
    if ((names[at + COUNT] - names[best + COUNT] || names[best + FIRST] - names[at + FIRST]) > 0) best = at;
  return best;
}

/** By group, a count that none of its names exceeds, leaving aside the one that begins at `except`. */
export function ceilingsOf({ capacity, names, rest }: NameCounts, except: number): Float64Array {
  const ceilings = new Float64Array(GROUPS);
  for (let at = 0; at < names.length; at += STRIDE) {
    const group = groupOf(names, at, capacity);
    if (at !== except && names[at + COUNT] > ceilings[group]) ceilings[group] = names[at + COUNT];
  }
  return rest ? addInto(ceilings, rest) : ceilings;
}
