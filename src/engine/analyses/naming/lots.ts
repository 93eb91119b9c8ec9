// Samples events in a way that no order of rows, files or workers can change.
//
// An event's lot is a hash of its position, time and names, and it is drawn if that is low. Events that are alike in all
// of these have one lot, and are drawn together or not at all. Counts by bucket show where that would spoil a sample,
// as at a default address in a file with no times. More lots are then drawn, and each gets its share of the sample.
import type { Batch } from '../../events/batch.ts';
import { NAME_KINDS } from '../../input/read/layout.ts';
import type { Members } from '../regions/members.ts';

export interface SampledEvent {
  x: number;
  y: number;
  /** A part of the data set that holds it. */
  part: number;
  /** For each of `NAME_KINDS`, the hash of its name, or 0. */
  names: ArrayLike<number>;
}

/** For each of `NAME_KINDS`, a batch's hashes, if it has them. */
type Names = (Float64Array | undefined)[];

export const BUCKETS = 256;
/** A bucket with over `times` × the median + `events` holds a crowd of like events, so all its lots are drawn. */
const CROWDED = { times: 2, events: 20 };
/** A sample is good enough if a lot has up to this many events on average. */
const FEW_ALIKE = 3;

/** The lowest bits give the bucket and the highest the draw, so that each bucket has its share of the draws. */
export const bucketOf = (lot: number) => lot & (BUCKETS - 1);
export const fractionOf = (lot: number) => (lot >>> 8) / 2 ** 24;

function mixed(hash: number, more: number): number {
  const spread = Math.imul(hash ^ more, 0x9e3779b1);
  const again = Math.imul(spread ^ (spread >>> 15), 0x85ebca6b);
  return again ^ (again >>> 13);
}

export function lotsOf({ length, events }: Members, { x, y, time }: Batch, names: Names): Int32Array {
  const lots = new Int32Array(length);
  for (let at = 0; at < length; at++) {
    const event = events[at];
    lots[at] = mixed(mixed(mixed(1, (x[event] * 1e7) | 0), (y[event] * 1e7) | 0), time[event] | 0);
  }
  for (const hashes of names) {
    // A file that lacks a column must give the same lots as one in which it is empty.
    if (hashes)
      for (let at = 0; at < length; at++) if (hashes[events[at]]) lots[at] = mixed(lots[at], hashes[events[at]] | 0);
  }
  return lots;
}

/** Like events travel from a worker as one record of numbers. Those from `SPOT` on say which events it stands for. */
const [COUNT, PART, SPOT, LOT, X, Y, NAMES] = [0, 1, 2, 3, 4, 5, 6];
const PACKED = NAMES + NAME_KINDS.length;

/** A position of NaN, which rows with a zone id have, is equal to itself here. */
function compared(a: ArrayLike<number>, b: ArrayLike<number>, startOfB = 0): number {
  for (let at = SPOT; at < PACKED; at++) {
    const difference = a[at] - b[startOfB + at];
    if (difference) return difference;
  }
  return 0;
}

/** The events that one worker has drawn. Like events are counted, so that a crowd takes no more memory than one. */
export class Drawn {
  private readonly numbers: number[] = [];
  private readonly lastOfLot = new Map<number, number>();
  private readonly record = new Float64Array(PACKED);

  add(spot: number, lot: number, part: number, { x, y }: Batch, names: Names, event: number): void {
    const { numbers, record } = this;
    record[COUNT] = 1;
    record[PART] = part;
    record[SPOT] = spot;
    record[LOT] = lot;
    record[X] = x[event];
    record[Y] = y[event];
    for (let kind = 0; kind < names.length; kind++) record[NAMES + kind] = names[kind]?.[event] ?? 0;
    const key = (lot + spot) >> 1;
    const known = this.lastOfLot.get(key);
    if (known !== undefined && compared(record, numbers, known) === 0) return void numbers[known + COUNT]++;
    this.lastOfLot.set(key, numbers.length);
    for (let at = 0; at < PACKED; at++) numbers.push(record[at]);
  }

  packed(): Float64Array {
    return Float64Array.from(this.numbers);
  }
}

/** Every bucket of a spot is drawn at that spot's share. */
export function evenRates(shares: number[]): Float64Array {
  const rates = new Float64Array(shares.length * BUCKETS);
  for (const [spot, share] of shares.entries()) rates.fill(Math.min(1, share), spot * BUCKETS, (spot + 1) * BUCKETS);
  return rates;
}

/** The rates that make up for like events, judged by the counts of a first pass. Null if even rates were good enough. */
export function raisedRates(shares: number[], buckets: Float64Array): Float64Array | null {
  const [even, rates] = [evenRates(shares), evenRates(shares)];
  for (const [spot, share] of shares.entries()) {
    if (share >= 1) continue;
    const counts = buckets.subarray(spot * BUCKETS, (spot + 1) * BUCKETS);
    const most = CROWDED.times * counts.toSorted()[BUCKETS / 2] + CROWDED.events;
    const usual = counts.filter((count) => count <= most);
    const mean = usual.reduce((sum, count) => sum + count, 0) / usual.length;
    // Where events fall into buckets n at a time, the variance of the counts is n times their mean.
    const alike = usual.reduce((sum, count) => sum + (count - mean) ** 2, 0) / usual.length / mean;
    const rate = alike > FEW_ALIKE ? Math.min(1, share * alike) : share;
    for (const [bucket, count] of counts.entries()) rates[spot * BUCKETS + bucket] = count > most ? 1 : rate;
  }
  return rates.some((rate, at) => rate !== even[at]) ? rates : null;
}

/** Each spot's sample, with about its share of its events, in the order of their lots. */
export function samplesOf(packed: Float64Array[], shares: number[], rates: Float64Array): SampledEvent[][] {
  const records = packed
    .flatMap((all) =>
      Array.from({ length: all.length / PACKED }, (_, at) => all.subarray(at * PACKED, (at + 1) * PACKED)),
    )
    .sort((a, b) => compared(a, b));
  const samples = shares.map((): SampledEvent[] => []);
  let events = 0;
  for (const [at, record] of records.entries()) {
    events += record[COUNT];
    if (at + 1 < records.length && compared(record, records[at + 1]) === 0) continue;
    const [spot, lot] = [record[SPOT], record[LOT]];
    const due = events * (Math.min(1, shares[spot]) / rates[spot * BUCKETS + bucketOf(lot)]);
    const event = { x: record[X], y: record[Y], part: record[PART], names: record.subarray(NAMES) };
    // A fraction of an event is rounded up or down by a second draw.
    for (let left = Math.floor(due + fractionOf(mixed(lot, 1))); left > 0; left--) samples[spot].push(event);
    events = 0;
  }
  return samples;
}
