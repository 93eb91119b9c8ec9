// The fold that counts events by place and step, for any space.

import { forEachUnslotted, scratch } from '../../base/loops/index.ts';
import type { Filters } from '../../base/options/conditions.ts';
import { isHourless } from '../../base/time/calendar.ts';
import { addInto, type FoldKind } from '../../events/fold.ts';
import { type Grid, prepareSpace, spaceOf } from '../space/index.ts';
import { stepsFinder } from '../time/step-finder.ts';
import { goesByHours, type Steps } from '../time/steps.ts';
import { Accumulator } from './accumulator.ts';
import { addSums, buffersOf, type Sums } from './sums.ts';

export const LEFT_OUT = {
  outsideArea: 'outside the study area',
  outsidePeriod: 'outside the period',
  untimed: 'with no time',
  hourless: 'with no hour',
  unweighted: 'with no readable weight',
  noCoordinates: 'with a zone id and no coordinates',
} as const;

export type LeftOutReason = keyof typeof LEFT_OUT;

export interface TallySpec extends Grid {
  /** The name of the weight column, or null to count. */
  weight: string | null;
}

/** The events that are in no cell. `firstPart` is where to look for example lines. */
export type LeftOut = Partial<Record<LeftOutReason, { count: number; firstPart: number }>>;

export interface Tally extends Sums {
  /** The number of cells: places × steps. */
  size: number;
  weight: string | null;
  filters?: Filters | null;
  /** Rows of one incident were counted once. */
  areIncidents?: boolean;
  hasNegativeWeight?: boolean;
  leftOut: LeftOut;
  unknownIds: Map<string, number>;
}

/** The reason that an event was not counted in any cell. */
export function whyLeftOut(bin: number, step: number, x: number, time: number, steps: Steps): LeftOutReason {
  if (bin < 0) return Number.isNaN(x) ? 'noCoordinates' : 'outsideArea';
  if (step >= 0) return 'unweighted';
  if (isHourless(time) && goesByHours(steps)) return 'hourless';
  return Number.isNaN(time) ? 'untimed' : 'outsidePeriod';
}

export function leaveOut(leftOut: LeftOut, reason: LeftOutReason, count: number, part: number): void {
  leftOut[reason] ??= { count: 0, firstPart: part };
  leftOut[reason].count += count;
  leftOut[reason].firstPart = Math.min(part, leftOut[reason].firstPart);
}

export const countedNoun = ({ areIncidents }: Tally) => (areIncidents ? 'incident' : 'event');

/** Each occupied cell's count, or its sum of weights. */
export function amountsOf({ counts, weights }: Sums): Float64Array {
  return weights ? addInto(weights.sums.slice(), weights.errors) : counts;
}

export function denseCounts({ size, cells, counts }: Tally): Float64Array {
  const dense = new Float64Array(size);
  for (let at = 0; at < cells.length; at++) dense[cells[at]] = counts[at];
  return dense;
}

/** Converts sums by bin to sums by place, following the locator's links one step at a time. */
function spread(byBin: Sums, bins: number, links: Int32Array, places: number, byPlace: Accumulator): Sums {
  for (let at = 0; at < byBin.cells.length; ) {
    const step = Math.floor(byBin.cells[at] / bins);
    const ofStep = new Accumulator(bins, byBin.weights !== null);
    for (; byBin.cells[at] < (step + 1) * bins; at++) ofStep.addFrom(byBin, at, byBin.cells[at] % bins);
    for (let link = 0; link < links.length; link += 2) ofStep.copy(links[link], links[link + 1]);
    const sums = ofStep.result();
    for (let i = 0; sums.cells[i] < places; i++) byPlace.addFrom(sums, i, step * places + sums.cells[i]);
  }
  return byPlace.result();
}

export const tallyFold: FoldKind<TallySpec, Tally> = {
  name: 'tally',
  prepare: ({ space }) => prepareSpace(space),

  start({ space: spec, steps, weight }) {
    const space = spaceOf(spec);
    const { bins, locate, links, unknownIds = new Map() } = space.locator();
    const findSteps = stepsFinder(steps);
    const [binOf, stepOf, cellOf] = ['bins', 'steps', 'cells'].map(scratch);
    const sums = new Accumulator(bins * steps.count, weight !== null);
    const leftOut: LeftOut = {};
    let hasNegativeWeight = false;
    return {
      add(batch, part) {
        const { length, x, time } = batch;
        const weights = weight === null ? undefined : batch.columns.weight?.values;
        const more = locate(batch, binOf);
        findSteps(time, length, stepOf);
        sums.addUsual(binOf, stepOf, bins, weights, length, cellOf);
        // Most skipped events are outside the area, and a local counter is far cheaper than `leaveOut` for each.
        let outside = 0;
        forEachUnslotted(cellOf, length, (i) => {
          const amount = weights === undefined ? 1 : weights[i];
          if ((binOf[i] | stepOf[i]) >= 0 && amount < 0) {
            hasNegativeWeight = true;
            sums.add(stepOf[i] * bins + binOf[i], 1, amount, 0);
          } else if (binOf[i] < 0 && !Number.isNaN(x[i])) outside++;
          else leaveOut(leftOut, whyLeftOut(binOf[i], stepOf[i], x[i], time[i], steps), 1, part);
        });
        if (outside > 0) leaveOut(leftOut, 'outsideArea', outside, part);
        for (let at = 0; at < more.length; at += 2) {
          const [step, amount] = [stepOf[more[at]], weights?.[more[at]] ?? 1];
          if (step >= 0 && !Number.isNaN(amount)) sums.add(step * bins + more[at + 1], 1, amount, 0);
        }
      },
      result() {
        const size = space.size * steps.count;
        const byBin = sums.result();
        const byPlace = links ? spread(byBin, bins, links, space.size, new Accumulator(size, weight !== null)) : byBin;
        return { ...byPlace, size, weight, hasNegativeWeight, leftOut, unknownIds };
      },
    };
  },

  buffersOf,

  merge(a, b) {
    for (const [reason, { count, firstPart }] of Object.entries(b.leftOut))
      leaveOut(a.leftOut, reason as LeftOutReason, count, firstPart);
    for (const [id, count] of b.unknownIds) a.unknownIds.set(id, (a.unknownIds.get(id) ?? 0) + count);
    return { ...a, ...addSums(a, b), hasNegativeWeight: a.hasNegativeWeight || b.hasNegativeWeight };
  },
};
