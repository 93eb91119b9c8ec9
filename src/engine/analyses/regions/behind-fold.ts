// Finds where the rows of one region lie in the files, and sums them up by the hour and on the map.
import { type Bounds, unionBounds } from '../../base/geometry.ts';
import { isHourless } from '../../base/time/calendar.ts';
import { hourOfWeek, WEEK_HOURS } from '../../base/time/week.ts';
import { addInto, type FoldKind } from '../../events/fold.ts';
import { INCIDENT_SIZE } from '../../events/incidents/merge.ts';
import { gatherer } from '../../events/select/selection.ts';
import { addToSummary, emptySummary } from '../../events/summary.ts';
import { type Sample, sampleFold } from '../queries/sample-fold.ts';
import { memberFinder, prepareRegions, type Regions } from './regions.ts';

const MOST_DRAWN = 10_000;

export interface RowsFound {
  rowsOfPart: Map<number, number>;
  /** Events by hour of the week, and by weekday, which also counts those with no hour. */
  week: Float64Array;
  weekdays: Float64Array;
  bounds: Bounds;
  drawn: Sample;
}

export const behindFold: FoldKind<Regions, RowsFound> = {
  name: 'behind',
  prepare: prepareRegions,

  start(regions) {
    const [{ find }, gather, sample, summary] = [
      memberFinder(regions),
      gatherer(),
      sampleFold.start(MOST_DRAWN),
      emptySummary(),
    ];
    const [rowsOfPart, week, weekdays] = [new Map<number, number>(), new Float64Array(WEEK_HOURS), new Float64Array(7)];
    return {
      add(batch, part) {
        const members = find(batch);
        if (members.length === 0) return;
        const own = gather(
          batch,
          Int32Array.from({ length: members.length }, (_, at) => members.events[at]),
        );
        rowsOfPart.set(part, (rowsOfPart.get(part) ?? 0) + own.length);
        sample.add(own, part);
        addToSummary(summary, own);
        const sizes = own.columns[INCIDENT_SIZE]?.values;
        for (let row = 0; row < own.length; row++) {
          const [hour, share] = [hourOfWeek(own.time[row]), 1 / (sizes?.[row] ?? 1)];
          if (hour >= 0) weekdays[Math.floor(hour / 24)] += share;
          if (hour >= 0 && !isHourless(own.time[row])) week[hour] += share;
        }
      },
      result: () => ({ rowsOfPart, week, weekdays, bounds: summary.bounds, drawn: sample.result() }),
    };
  },

  merge: (a, b) => ({
    rowsOfPart: new Map([...a.rowsOfPart, ...b.rowsOfPart]),
    week: addInto(a.week, b.week),
    weekdays: addInto(a.weekdays, b.weekdays),
    bounds: unionBounds(a.bounds, b.bounds),
    drawn: sampleFold.merge(a.drawn, b.drawn),
  }),
};
