// What the events of a spot, a site or a surge say about it: how many they are, when they happen, and where they are thickest.

import { WEEK_HOURS } from '../../base/time/week.ts';
import type { Events } from '../../sources/source.ts';
import type { Regions } from '../regions/regions.ts';
import { type Point, thickestOf } from './centre.ts';
import { evidenceFold } from './evidence-fold.ts';
import { evenRates, raisedRates, type SampledEvent, samplesOf } from './lots.ts';

/** Names and centres come from a sample, so that memory does not grow with the events or with their distinct names. */
const SAMPLED = { ofASpot: 1000, leastOfASpot: 100, inAll: 20_000 };

export interface SpotEvidence {
  events: number;
  /** The number of events in each hour of the week. */
  week: Float64Array;
  /** A sample of the events, in an order that is as good as random. A small spot's sample holds all of them. */
  sample: SampledEvent[];
  /** Null for events that have only a zone id. */
  thickest: { centre: SampledEvent; core: SampledEvent[] } | null;
  /** Set if one coordinate holds more than half of the events. */
  stack: (Point & { events: number }) | null;
}

/** `sizes` says about how many events each region holds. */
export async function evidenceOf(events: Events, regions: Regions, sizes: number[]): Promise<SpotEvidence[]> {
  if (sizes.length === 0) return [];
  const wanted = Math.max(SAMPLED.leastOfASpot, Math.min(SAMPLED.ofASpot, SAMPLED.inAll / sizes.length));
  const [shares, positions] = [sizes.map((size) => wanted / size), sizes.map(() => ({ x: Number.NaN, y: Number.NaN }))];
  const even = evenRates(shares);
  const first = await events.fold(evidenceFold, { regions, rates: even, positions });
  const raised = raisedRates(shares, first.buckets);
  const pass = raised ? await events.fold(evidenceFold, { regions, rates: raised, positions }) : first;

  const found = samplesOf(pass.packed, shares, raised ?? even).map((sample, spot) => {
    const placed = sample.filter(({ x }) => !Number.isNaN(x));
    const thickest = placed.length > 0 ? thickestOf(placed) : null;
    const { x, y } = thickest?.centre ?? positions[spot];
    const stacked = sample.filter((one) => one.x === x && one.y === y).length;
    // A sample can only suggest that one coordinate holds most events. Another pass then counts them.
    const isInDoubt = shares[spot] < 1 && stacked > 0.4 * sample.length;
    return { sample, thickest, x, y, stacked, isInDoubt };
  });
  const recount = found.some(({ isInDoubt }) => isInDoubt)
    ? await events.fold(evidenceFold, {
        regions,
        rates: even.map(() => 0),
        positions: found.map(({ x, y }) => ({ x, y })),
      })
    : null;
  return found.map(({ sample, thickest, x, y, stacked }, spot): SpotEvidence => {
    const atCentre = recount?.atPosition[spot] ?? stacked;
    return {
      events: pass.events[spot],
      week: pass.weeks.slice(spot * WEEK_HOURS, (spot + 1) * WEEK_HOURS),
      sample,
      thickest,
      stack: atCentre > pass.events[spot] / 2 ? { x, y, events: atCentre } : null,
    };
  });
}
