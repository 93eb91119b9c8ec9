import { DAY } from '../../base/time/calendar.ts';
import { addInto, type FoldKind } from '../../events/fold.ts';
import { memberFinder, prepareRegions, type Regions } from './regions.ts';

export interface DaysSpec {
  regions: Regions;
  /** How many regions there are. */
  count: number;
  /** The first day, counted from 1970, and how many days follow from it. */
  first: number;
  days: number;
}

/** Counts each region's events by the day. The result has all the days of one region, then those of the next. */
export const daysFold: FoldKind<DaysSpec, Float64Array> = {
  name: 'days',
  prepare: ({ regions }) => prepareRegions(regions),
  start({ regions, count, first, days }) {
    const [{ find }, counts] = [memberFinder(regions), new Float64Array(count * days)];
    return {
      add(batch) {
        const members = find(batch);
        for (let at = 0; at < members.length; at++) {
          const day = Math.floor(batch.time[members.events[at]] / DAY) - first;
          if (day >= 0 && day < days) counts[members.regions[at] * days + day]++;
        }
      },
      result: () => counts,
    };
  },
  merge: addInto,
};
