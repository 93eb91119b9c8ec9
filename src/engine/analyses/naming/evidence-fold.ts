// One pass over the events of the spots: it counts them by hour of the week, and takes a sample for naming.
import { isHourless } from '../../base/time/calendar.ts';
import { hourOfWeek, WEEK_HOURS } from '../../base/time/week.ts';
import type { Batch } from '../../events/batch.ts';
import { addInto, type FoldKind } from '../../events/fold.ts';
import { keyOfNames, NAME_KINDS } from '../../input/read/layout.ts';
import type { Members } from '../regions/members.ts';
import { memberFinder, prepareRegions, type Regions } from '../regions/regions.ts';

export interface SampledEvent {
  x: number;
  y: number;
  /** The part of the data set that holds it, and its number among that part's events. */
  part: number;
  order: number;
  /** For each of `NAME_KINDS`, the hash of its name, or 0. */
  names: ArrayLike<number>;
}

export interface EvidenceSpec {
  regions: Regions;
  /** For each spot, the share of its events to sample, and a position at which to count its events exactly. */
  spots: { share: number; x: number; y: number }[];
}

export interface EvidencePass {
  /** For each spot, the number of its events, and how many of them lie at the position given in the spec. */
  events: Float64Array;
  atPosition: Float64Array;
  /** The number of events for each spot and hour of the week. */
  weeks: Float64Array;
  /** The sample, which `samplesOf` unpacks. */
  packed: Float64Array[];
}

/** A pseudo-random number from 0 to 1 for an event. It is a hash, so every run takes the same sample. */
function lotOf(order: number, part: number): number {
  const mixed = Math.imul(order ^ Math.imul(part, 0x85ebca6b), 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 2) / 2 ** 30;
}

/** A sampled event travels from a worker as its spot, x, y, part and order, and then its names. */
const PACKED = 5 + NAME_KINDS.length;

/** Unpacks each spot's sampled events, in the order of the data. */
export function samplesOf({ events, packed }: EvidencePass): SampledEvent[][] {
  const samples = Array.from(events, (): SampledEvent[] => []);
  for (const numbers of packed) {
    for (let at = 0; at < numbers.length; at += PACKED) {
      const [x, y, part, order] = [numbers[at + 1], numbers[at + 2], numbers[at + 3], numbers[at + 4]];
      samples[numbers[at]].push({ x, y, part, order, names: numbers.subarray(at + 5, at + PACKED) });
    }
  }
  return samples.map((sample) => sample.sort((a, b) => a.part - b.part || a.order - b.order));
}

function countByHour({ length, events, regions: spots }: Members, time: Float64Array, found: EvidencePass): void {
  for (let at = 0; at < length; at++) {
    const hour = hourOfWeek(time[events[at]]);
    found.events[spots[at]]++;
    if (hour >= 0 && !isHourless(time[events[at]])) found.weeks[spots[at] * WEEK_HOURS + (hour | 0)]++;
  }
}

export const evidenceFold: FoldKind<EvidenceSpec, EvidencePass> = {
  name: 'evidence',
  prepare: ({ regions }) => prepareRegions(regions),

  start({ regions, spots }) {
    const { find } = memberFinder(regions);
    const [shares, xs, ys] = (['share', 'x', 'y'] as const).map((key) => Float64Array.from(spots, (one) => one[key]));
    const [events, atPosition, weeks] = [1, 1, WEEK_HOURS].map((each) => new Float64Array(spots.length * each));
    const found: EvidencePass = { events, atPosition, weeks, packed: [] };
    const [numbers, eventsSeen] = [[] as number[], new Map<number, number>()];

    function sample(
      { length, events, regions: spots }: Members,
      { x, y, columns }: Batch,
      part: number,
      first: number,
    ): void {
      const names = NAME_KINDS.map((kind) => columns[keyOfNames(kind)]?.values);
      for (let at = 0; at < length; at++) {
        const i = events[at];
        const spot = spots[at];
        if (x[i] === xs[spot] && y[i] === ys[spot]) atPosition[spot]++;
        if (lotOf(first + i, part) >= shares[spot]) continue;
        numbers.push(spot, x[i], y[i], part, first + i);
        for (const hashes of names) numbers.push(hashes ? hashes[i] : 0);
      }
    }

    return {
      add(batch, part) {
        const [members, first] = [find(batch), eventsSeen.get(part) ?? 0];
        eventsSeen.set(part, first + batch.length);
        countByHour(members, batch.time, found);
        sample(members, batch, part, first);
      },
      result: () => ({ ...found, packed: [Float64Array.from(numbers)] }),
    };
  },

  merge: (a, b) => ({
    events: addInto(a.events, b.events),
    atPosition: addInto(a.atPosition, b.atPosition),
    weeks: addInto(a.weeks, b.weeks),
    packed: [...a.packed, ...b.packed],
  }),
};
