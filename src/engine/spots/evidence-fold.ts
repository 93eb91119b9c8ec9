// One pass over the events of the spots: it counts them by hour of the week, and takes a sample for naming.
import { isHourless } from '../calendar.ts';
import { keyOfNames, NAME_KINDS } from '../read/layout.ts';
import { prepareSpace } from '../space/index.ts';
import { addInto, type FoldKind } from '../tally/fold.ts';
import type { TallySpec } from '../tally/tally.ts';
import { hourOfWeek, WEEK_HOURS } from '../time/week.ts';
import { memberFinder } from './members.ts';

export interface SampledEvent {
  x: number;
  y: number;
  /** The part of the data set that holds it, and its number among that part's events. */
  part: number;
  order: number;
  /** For each of `NAME_KINDS`, the hash of its name, or 0. */
  names: number[];
}

export interface EvidenceSpec {
  tally: TallySpec;
  /** Each place's spot, or -1. */
  spotOfPlace: Int32Array;
  /** By spot: the share of its events to sample, and a position whose events are to be counted. */
  spots: { share: number; x: number; y: number }[];
}

export interface EvidencePass {
  /** By spot. */
  events: Float64Array;
  atPosition: Float64Array;
  samples: SampledEvent[][];
  /** By spot and hour of the week. */
  weeks: Float64Array;
}

/** Evenly spread from 0 to 1, and the same on every run. */
function lotOf(order: number, part: number): number {
  const mixed = Math.imul(order ^ Math.imul(part, 0x85ebca6b), 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 2) / 2 ** 30;
}

export const evidenceFold: FoldKind<EvidenceSpec, EvidencePass> = {
  prepare: ({ tally }) => prepareSpace(tally.space),

  start({ tally, spotOfPlace, spots }) {
    const findMembers = memberFinder(tally, spotOfPlace);
    const [shares, xs, ys] = (['share', 'x', 'y'] as const).map((key) => Float64Array.from(spots, (one) => one[key]));
    const [events, atPosition, weeks] = [1, 1, WEEK_HOURS].map((each) => new Float64Array(spots.length * each));
    const samples = spots.map((): SampledEvent[] => []);
    const eventsSeen = new Map<number, number>();
    return {
      add(batch, part) {
        const { x, y, time, columns } = batch;
        const members = findMembers(batch);
        const names = NAME_KINDS.map((kind) => columns[keyOfNames(kind)]?.values);
        const first = eventsSeen.get(part) ?? 0;
        eventsSeen.set(part, first + batch.length);
        for (let at = 0; at < members.length; at++) {
          const i = members.events[at];
          const spot = members.spots[at];
          const hour = hourOfWeek(time[i]);
          events[spot]++;
          if (hour >= 0 && !isHourless(time[i])) weeks[spot * WEEK_HOURS + (hour | 0)]++;
          if (x[i] === xs[spot] && y[i] === ys[spot]) atPosition[spot]++;
          if (lotOf(first + i, part) < shares[spot]) samples[spot].push(sampled(x[i], y[i], part, first, i, names));
        }
      },
      result: () => ({ events, atPosition, samples, weeks }),
    };
  },

  merge: (a, b) => ({
    events: addInto(a.events, b.events),
    atPosition: addInto(a.atPosition, b.atPosition),
    samples: a.samples.map((sample, spot) => [...sample, ...b.samples[spot]]),
    weeks: addInto(a.weeks, b.weeks),
  }),
};

/** Kept out of the loop, where a closure would slow every event. */
function sampled(x: number, y: number, part: number, first: number, i: number, names: (Float64Array | undefined)[]) {
  return { x, y, part, order: first + i, names: names.map((hashes) => hashes?.[i] ?? 0) };
}
