// Finds the rows that belong to one incident, and judges whether rows repeat more than chance explains.
import { DAY, HOUR } from '../../base/time/calendar.ts';
import type { IncidentRows } from './rows-fold.ts';

/** The first and last second. */
export type Period = [number, number];

/** By part of the data set, and there by chosen row. */
export interface FirstRows {
  /** 1 for the first row of each incident. */
  isFirst: Map<number, Uint8Array>;
  /** At a first row, the sum over all the rows of its incident. */
  weights: Map<number, Float64Array> | null;
}

export interface Incidents extends FirstRows {
  /** The rows that are not the first of their incident. */
  repeated: number;
  /** Within the user's period. */
  rows: number;
  incidents: number;
  isBeyondChance: boolean;
}

/** Pairs of rows at one time must be this many times as common as pairs a day apart, and this many more. */
const BEYOND_CHANCE = { times: 4, pairs: 10 };
/** Chance is estimated from about this many rows. */
const SAMPLED = 50_000;

function hashOf(x: number, y: number, time: number): number {
  // The hash of a case number is a whole number, and a coordinate is told by its decimals.
  const place = Math.imul((x > 1e9 ? x : x * 1e7) | 0, 0x9e3779b1) ^ Math.imul((y * 1e7) | 0, 0x85ebca6b);
  const mixed = Math.imul(place ^ (place >>> 15) ^ (time | 0), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** Open addressing over typed arrays: a Map would need a text key for each row. */
class RowIndex {
  /** A row + 1, or 0. */
  private readonly slots: Int32Array;

  constructor(
    readonly x: Float64Array,
    readonly y: Float64Array,
    readonly time: Float64Array,
  ) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * x.length + 2)));
  }

  /** A row with no time, or with no case number, is an incident by itself. */
  isKnown(row: number): boolean {
    return !Number.isNaN(this.x[row] + this.time[row]);
  }

  /** The first row like this one, which is itself if there was none. */
  add(row: number): number {
    const slot = this.slotOf(row, this.time[row]);
    this.slots[slot] ||= row + 1;
    return this.slots[slot] - 1;
  }

  /** The first row at this row's position and another time, or -1. */
  at(row: number, time: number): number {
    return this.slots[this.slotOf(row, time)] - 1;
  }

  private slotOf(row: number, when: number): number {
    const { slots, x, y, time } = this;
    const mask = slots.length - 1;
    let slot = hashOf(x[row], y[row], when) & mask;
    for (let other = slots[slot] - 1; other >= 0; other = slots[slot] - 1) {
      if (time[other] === when && x[other] === x[row] && y[other] === y[row]) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}

/** The same clock on the data's next date, or within a single day the next hour. The last is followed by the first. */
function nextTimeFinder(days: number[]): (time: number) => number {
  if (days.length < 2) return (time) => days[0] * DAY + ((time - days[0] * DAY + HOUR) % DAY);
  const gaps = new Map(days.map((day, at) => [day, days[(at + 1) % days.length] - day]));
  return (time) => time + (gaps.get(Math.floor(time / DAY)) ?? 1) * DAY;
}

function joined(arrays: Float64Array[]): Float64Array {
  const all = new Float64Array(arrays.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const array of arrays) {
    all.set(array, at);
    at += array.length;
  }
  return all;
}

function byPart<Values extends Uint8Array | Float64Array>(batches: IncidentRows[], values: Values) {
  const ends = new Map<number, [number, number]>();
  let at = 0;
  for (const { part, time } of batches) {
    ends.set(part, [ends.get(part)?.[0] ?? at, at + time.length]);
    at += time.length;
  }
  return new Map([...ends].map(([part, [start, end]]) => [part, values.subarray(start, end) as Values]));
}

/** By row, its incident's first row. */
function firstRowsOf(index: RowIndex): Int32Array {
  const firsts = new Int32Array(index.x.length);
  for (let row = 0; row < firsts.length; row++) firsts[row] = index.isKnown(row) ? index.add(row) : row;
  return firsts;
}

/** At a first row, how many rows its incident has. `pairs` are the pairs of rows within incidents. */
function sizesOf(firsts: Int32Array): { sizes: Int32Array; isFirst: Uint8Array; repeated: number; pairs: number } {
  const [sizes, isFirst] = [new Int32Array(firsts.length), new Uint8Array(firsts.length)];
  let [repeated, pairs] = [0, 0];
  for (let row = 0; row < firsts.length; row++) {
    pairs += sizes[firsts[row]]++;
    if (firsts[row] === row) isFirst[row] = 1;
    else repeated++;
  }
  return { sizes, isFirst, repeated, pairs };
}

/**
 * At a busy dock, or with coarse dates, separate events often share a position and a time. They then share a position
 * and lie a date apart just as often, which the rows of one incident do not. This counts the latter, on the same scale.
 */
function pairsByChance(index: RowIndex, sizes: Int32Array, days: number[]): number {
  const { x, y, time } = index;
  const [nextTime, every] = [nextTimeFinder(days), Math.ceil(sizes.length / SAMPLED)];
  let pairs = 0;
  for (let row = 0; row < sizes.length; row++) {
    // The sample goes by the hash, so that the order of the rows does not matter.
    if (sizes[row] === 0 || hashOf(x[row], y[row], time[row]) % every !== 0 || !index.isKnown(row)) continue;
    const next = index.at(row, nextTime(time[row]));
    if (next >= 0) pairs += (every * sizes[row] * sizes[next]) / 2;
  }
  return pairs;
}

function countWithin([from, to]: Period, times: Float64Array, isFirst: Uint8Array) {
  let [rows, incidents] = [0, 0];
  for (let row = 0; row < times.length; row++) {
    if (times[row] < from || times[row] >= to + 1) continue;
    rows++;
    incidents += isFirst[row];
  }
  return { rows, incidents };
}

/** Adds each row's weight to that of its incident's first row. */
function summed(weights: Float64Array, firsts: Int32Array): Float64Array {
  for (let row = 0; row < weights.length; row++)
    if (firsts[row] !== row && !Number.isNaN(weights[row]))
      weights[firsts[row]] = (weights[firsts[row]] || 0) + weights[row];
  return weights;
}

/** `days` are the data's dates, ascending. */
export function findIncidents(gathered: IncidentRows[], days: number[], period: Period): Incidents {
  const batches = gathered.toSorted((a, b) => a.part - b.part);
  const column = (key: Exclude<keyof IncidentRows, 'part'>) => joined(batches.flatMap((one) => one[key] ?? []));
  const times = column('time');
  const zeros = batches.some((one) => one.cases) && new Float64Array(times.length);
  const index = zeros ? new RowIndex(column('cases'), zeros, zeros) : new RowIndex(column('x'), column('y'), times);
  const firsts = firstRowsOf(index);
  const { sizes, isFirst, repeated, pairs } = sizesOf(firsts);
  const surplus = pairs - BEYOND_CHANCE.pairs;
  return {
    repeated,
    ...countWithin(period, times, isFirst),
    isBeyondChance: surplus > 0 && surplus > BEYOND_CHANCE.times * pairsByChance(index, sizes, days),
    isFirst: byPart(batches, isFirst),
    weights: batches.some((one) => one.weights) ? byPart(batches, summed(column('weights'), firsts)) : null,
  };
}
