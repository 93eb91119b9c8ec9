// One pass over the events of the spots: it counts them by hour of the week, and takes a sample for naming.
import { isHourless } from '../../base/time/calendar.ts';
import { hourOfWeek, WEEK_HOURS } from '../../base/time/week.ts';
import type { Batch } from '../../events/batch.ts';
import { addInto, type FoldKind } from '../../events/fold.ts';
import { keyOfNames, NAME_KINDS } from '../../input/read/layout.ts';
import type { Members } from '../regions/members.ts';
import { memberFinder, prepareRegions, type Regions } from '../regions/regions.ts';
import { BUCKETS, bucketOf, Drawn, fractionOf, lotsOf } from './lots.ts';

export interface EvidenceSpec {
  regions: Regions;
  /** For each spot and bucket, the share of the lots to draw. */
  rates: Float64Array;
  /** For each spot, a position at which to count its events exactly. */
  positions: { x: number; y: number }[];
}

export interface EvidencePass {
  /** For each spot, the number of its events, and how many of them lie at the position given in the spec. */
  events: Float64Array;
  atPosition: Float64Array;
  /** The number of events for each spot and hour of the week, and for each spot and bucket. */
  weeks: Float64Array;
  buckets: Float64Array;
  /** The events that were drawn, which `samplesOf` unpacks. */
  packed: Float64Array[];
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

  start({ regions, rates, positions }) {
    const [{ find }, drawn] = [memberFinder(regions), new Drawn()];
    const [xs, ys] = (['x', 'y'] as const).map((key) => Float64Array.from(positions, (one) => one[key]));
    const [events, atPosition, weeks, buckets] = [1, 1, WEEK_HOURS, BUCKETS].map(
      (each) => new Float64Array(positions.length * each),
    );
    const found: EvidencePass = { events, atPosition, weeks, buckets, packed: [] };

    function draw(members: Members, batch: Batch, part: number): void {
      const [{ length, events, regions: spots }, { x, y, columns }] = [members, batch];
      const names = NAME_KINDS.map((kind) => columns[keyOfNames(kind)]?.values);
      const lots = lotsOf(members, batch, names);
      for (let at = 0; at < length; at++) {
        const i = events[at];
        const spot = spots[at];
        const bucket = spot * BUCKETS + bucketOf(lots[at]);
        buckets[bucket]++;
        if (x[i] === xs[spot] && y[i] === ys[spot]) atPosition[spot]++;
        if (fractionOf(lots[at]) < rates[bucket]) drawn.add(spot, lots[at], part, batch, names, i);
      }
    }

    return {
      add(batch, part) {
        const members = find(batch);
        countByHour(members, batch.time, found);
        draw(members, batch, part);
      },
      result: () => ({ ...found, packed: [drawn.packed()] }),
    };
  },

  merge: (a, b) => ({
    events: addInto(a.events, b.events),
    atPosition: addInto(a.atPosition, b.atPosition),
    weeks: addInto(a.weeks, b.weeks),
    buckets: addInto(a.buckets, b.buckets),
    packed: [...a.packed, ...b.packed],
  }),
};
