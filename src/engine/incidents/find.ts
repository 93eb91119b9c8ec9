// Finds the rows that belong to one incident, and judges whether rows repeat more than chance explains.
import { DAY, HOUR } from '../calendar.ts';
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
/** Chance is estimated from about this many incidents. */
const SAMPLED = 100_000;

const bits = new Float64Array(3);
const words = new Int32Array(bits.buffer);

function hashOf(x: number, y: number, time: number): number {
  bits[0] = x;
  bits[1] = y;
  bits[2] = time;
  let hash = 0;
  for (let at = 0; at < 6; at++) {
    hash = Math.imul(hash ^ words[at], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** Open addressing over typed arrays: a Map with text keys took ten times as long. */
class RowIndex {
  /** A row + 1, or 0. */
  private readonly slots: Int32Array;

  constructor(
    private readonly x: Float64Array,
    private readonly y: Float64Array,
    private readonly time: Float64Array,
  ) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * x.length + 2)));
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

/**
 * At a busy dock, or with coarse dates, separate events often share a position and a time. They then share a position
 * and lie a date apart just as often, which the rows of one incident do not. `days` are the data's dates, ascending.
 */
export function findIncidents(gathered: IncidentRows[], days: number[], [from, to]: Period): Incidents {
  const batches = gathered.toSorted((a, b) => a.part - b.part);
  const column = (key: Exclude<keyof IncidentRows, 'part'>) => joined(batches.flatMap((one) => one[key] ?? []));
  const [times, weights] = [column('time'), batches.some((one) => one.weights) ? column('weights') : null];
  const zeros = batches.some((one) => one.cases) && new Float64Array(times.length);
  const [x, y, time] = zeros ? [column('cases'), zeros, zeros] : [column('x'), column('y'), times];
  const index = new RowIndex(x, y, time);
  const [sizes, isFirst] = [new Int32Array(x.length), new Uint8Array(x.length)];
  let [repeated, pairs, rows, incidents] = [0, 0, 0, 0];
  for (let row = 0; row < x.length; row++) {
    const first = Number.isNaN(x[row] + time[row]) ? row : index.add(row);
    pairs += sizes[first]++;
    if (first === row) isFirst[row] = 1;
    else repeated++;
    if (first !== row && weights && !Number.isNaN(weights[row])) weights[first] = (weights[first] || 0) + weights[row];
    if (times[row] < from || times[row] >= to + 1) continue;
    rows++;
    incidents += isFirst[row];
  }

  const [nextTime, every] = [nextTimeFinder(days), Math.ceil((x.length - repeated) / SAMPLED)];
  let chancePairs = 0;
  for (let row = 0; row < x.length && pairs > BEYOND_CHANCE.pairs; row++) {
    // The sample goes by the hash, so that the order of the rows does not matter.
    if (!isFirst[row] || Number.isNaN(x[row] + time[row]) || hashOf(x[row], y[row], time[row]) % every !== 0) continue;
    const next = index.at(row, nextTime(time[row]));
    if (next >= 0) chancePairs += (every * sizes[row] * sizes[next]) / 2;
  }
  return {
    ...{ repeated, rows, incidents },
    isBeyondChance: pairs > BEYOND_CHANCE.times * chancePairs + BEYOND_CHANCE.pairs,
    isFirst: byPart(batches, isFirst),
    weights: weights && byPart(batches, weights),
  };
}
