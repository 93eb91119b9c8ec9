// Finds the rows that belong to one incident, and judges whether rows repeat more than chance explains.
import { DAY, HOUR } from '../../base/time/calendar.ts';
import type { IncidentRows } from './rows-fold.ts';

/** The first and last second. */
export type Period = [number, number];

/** Each map is keyed by part of the data set, and its arrays have an entry for each row that passed the filters. */
export interface FirstRows {
  /** 1 for the first row of each incident. */
  isFirst: Map<number, Uint8Array>;
  /** At a first row, the sum over all the rows of its incident. */
  weights: Map<number, Float64Array> | null;
}

/** For each part, what each of its rows has to do with the others. */
export type Repeats = Map<number, RepeatsOfPart>;

export interface RepeatsOfPart {
  /** A number that the rows of one incident share, and how many they are. */
  incident: Int32Array;
  size: Int32Array;
  /** The position and time of each row's incident. Null unless case numbers are used, since they are then its own. */
  moved: Record<'x' | 'y' | 'time', Float64Array> | null;
}

export interface Incidents extends FirstRows {
  repeats(): Repeats;
  /** The number of rows that are not the first of their incident. */
  repeated: number;
  /** `rows` and `incidents` count only those within the user's period. */
  rows: number;
  incidents: number;
  isBeyondChance: boolean;
}

/** Rows repeat beyond chance if pairs at one position and time exceed `times` × the chance count + `pairs`. */
const BEYOND_CHANCE = { times: 4, pairs: 10 };
/** Chance is estimated from about this many rows. */
const SAMPLED = 50_000;

function hashOf(x: number, y: number, time: number): number {
  // x may be the hash of a case number, a large integer. Coordinates are scaled, since they differ in decimals.
  const place = Math.imul((x > 1e9 ? x : x * 1e7) | 0, 0x9e3779b1) ^ Math.imul((y * 1e7) | 0, 0x85ebca6b);
  const mixed = Math.imul(place ^ (place >>> 15) ^ (time | 0), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** A hash table of rows by position and time, with open addressing. A Map would need a string key for each row. */
class RowIndex {
  /** Each slot holds a row's index + 1, or 0 if it is empty. */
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

  /** Adds a row, and returns the first row with the same position and time, which may be this one. */
  add(row: number): number {
    const slot = this.slotOf(row, this.time[row]);
    this.slots[slot] ||= row + 1;
    return this.slots[slot] - 1;
  }

  /** The first row at this row's position and the given time, or -1. */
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

/** Maps a time to the same clock time on the data's next date, or for one day's data to the next hour. It wraps. */
function nextTimeFinder(days: number[]): (time: number) => number {
  if (days.length < 2) return (time) => days[0] * DAY + ((time - days[0] * DAY + HOUR) % DAY);
  const gaps = new Map(days.map((day, at) => [day, days[(at + 1) % days.length] - day]));
  return (time) => time + (gaps.get(Math.floor(time / DAY)) ?? 1) * DAY;
}

function joined<Values extends Int32Array | Float64Array>(arrays: Values[], kind: new (length: number) => Values) {
  const all = new kind(arrays.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const array of arrays) {
    all.set(array, at);
    at += array.length;
  }
  return all;
}

type Lengths = { part: number; time: { length: number } }[];

function byPart<Values extends Uint8Array | Int32Array | Float64Array>(batches: Lengths, values: Values) {
  const ends = new Map<number, [number, number]>();
  let at = 0;
  for (const { part, time } of batches) {
    ends.set(part, [ends.get(part)?.[0] ?? at, at + time.length]);
    at += time.length;
  }
  return new Map([...ends].map(([part, [start, end]]) => [part, values.subarray(start, end) as Values]));
}

/** For each row, the index of the first row of its incident. */
function firstRowsOf(index: RowIndex): Int32Array {
  const firsts = new Int32Array(index.x.length);
  for (let row = 0; row < firsts.length; row++) firsts[row] = index.isKnown(row) ? index.add(row) : row;
  return firsts;
}

/**
 * The rows of one incident may differ. So that their order does not matter, the earliest stands for them all, and ties go
 * by position and then by names. A row with names comes before one with none.
 */
function earliestOf(
  firsts: Int32Array,
  { time, x, y }: Record<'x' | 'y' | 'time', Float64Array>,
  names: Int32Array,
): Int32Array {
  const earliest = firsts.slice();
  const known = (row: number) => (Number.isNaN(time[row]) ? Infinity : time[row]);
  for (let row = 0; row < firsts.length; row++) {
    if (firsts[row] === row) continue;
    const other = earliest[firsts[row]];
    const order = known(row) - known(other) || x[row] - x[other] || y[row] - y[other];
    if ((order || (names[other] >>> 0) - (names[row] >>> 0)) < 0) earliest[firsts[row]] = row;
  }
  for (let row = 0; row < firsts.length; row++) earliest[row] = earliest[firsts[row]];
  return earliest;
}

function repeatsOf(batches: Lengths, firsts: Int32Array, sizes: Int32Array, own: RepeatsOfPart['moved']): Repeats {
  const size = byPart(
    batches,
    firsts.map((first) => sizes[first]),
  );
  const ofIncident = (values: Float64Array) =>
    byPart(
      batches,
      Float64Array.from(firsts, (first) => values[first]),
    );
  const [x, y, time] = own ? [own.x, own.y, own.time].map(ofIncident) : [];
  const ofPart = (part: number, incident: Int32Array) =>
    ({
      incident,
      size: size.get(part),
      moved: own && { x: x.get(part), y: y.get(part), time: time.get(part) },
    }) as RepeatsOfPart;
  return new Map([...byPart(batches, firsts)].map(([part, incident]) => [part, ofPart(part, incident)]));
}

const repeatsLater =
  (...given: Parameters<typeof repeatsOf>) =>
  () =>
    repeatsOf(...given);

/** `sizes` holds each incident's number of rows, at its first row. `pairs` counts pairs of rows within incidents. */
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
 * Estimates how many pairs of rows share a position and time by chance, as at a busy dock or with coarse dates.
 * Separate events are just as often at one position a date apart, and rows of one incident are not, so it counts those.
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

function summed(weights: Float64Array, firsts: Int32Array): Float64Array {
  for (let row = 0; row < weights.length; row++)
    if (firsts[row] !== row && !Number.isNaN(weights[row]))
      weights[firsts[row]] = (weights[firsts[row]] || 0) + weights[row];
  return weights;
}

/** `days` are the data's dates, ascending. */
export function findIncidents(gathered: IncidentRows[], days: number[], period: Period): Incidents {
  const batches = gathered.toSorted((a, b) => a.part - b.part);
  const column = (key: Exclude<keyof IncidentRows, 'part' | 'names'>) =>
    joined(
      batches.flatMap((one) => one[key] ?? []),
      Float64Array,
    );
  const times = column('time');
  const zeros = batches.some((one) => one.cases) && new Float64Array(times.length);
  const index = zeros ? new RowIndex(column('cases'), zeros, zeros) : new RowIndex(column('x'), column('y'), times);
  const ofCases = zeros ? { x: column('x'), y: column('y'), time: times } : null;
  const names = joined(
    batches.map((one) => one.names),
    Int32Array,
  );
  const firsts = earliestOf(firstRowsOf(index), ofCases ?? index, names);
  const { sizes, isFirst, repeated, pairs } = sizesOf(firsts);
  const surplus = pairs - BEYOND_CHANCE.pairs;
  // The parts' lengths are all that is needed later, and the rows themselves can be freed.
  const lengths = batches.map(({ part, time }) => ({ part, time: { length: time.length } }));
  return {
    repeats: repeatsLater(lengths, firsts, sizes, ofCases),
    repeated,
    ...countWithin(period, times, isFirst),
    isBeyondChance: surplus > 0 && surplus > BEYOND_CHANCE.times * pairsByChance(index, sizes, days),
    isFirst: byPart(batches, isFirst),
    weights: batches.some((one) => one.weights) ? byPart(batches, summed(column('weights'), firsts)) : null,
  };
}
