// Counts the events of the period at each position: in each of the recent steps, and before them.
import { LIMITS } from '../../base/limits.ts';
import { type Cells, CellTable } from '../../base/shapes/cell-table.ts';
import { DAY } from '../../base/time/calendar.ts';
import type { Batch } from '../../events/batch.ts';
import type { FoldKind } from '../../events/fold.ts';
import { memberFinder, prepareRegions, type Regions } from '../regions/regions.ts';
import { snapTo } from '../regions/snap.ts';
import type { Timing } from './request.ts';

/** Past this many positions, events are moved to a lattice. */
const MOST_EXACT = 5000;

export interface PositionsSpec extends Timing {
  /** In metres. */
  lattice: number;
  /** If given, each zone is a position, whose number is its cell's row. */
  zones?: Regions;
}

/** A cell's sums are its events in the last step, the one before and so on, then in all earlier ones. Null is too many. */
export interface PositionCounts {
  exact: Cells | null;
  snapped: Cells | null;
}

const within = (table: CellTable | null, most: number) => (table && table.count <= most ? table : null);

export const positionsByStepFold: FoldKind<PositionsSpec, PositionCounts> = {
  name: 'positionsByStep',
  prepare: async ({ zones }) => zones && prepareRegions(zones),

  start({ period: [first, last], step, windows, lattice, zones }) {
    const [width, inZones] = [windows + 1, zones && memberFinder(zones).find];
    const tables: (CellTable | null)[] = [new CellTable(width), new CellTable(width)];
    const snaps = [snapTo(0), snapTo(lattice)];
    function count(table: CellTable, row: number, column: number, time: number): void {
      const day = Math.floor(time / DAY);
      if (!(day >= first && day <= last)) return;
      const cell = table.add(row, column);
      table.sums[cell * width + Math.min(windows, ((last - day) / step) | 0)]++;
    }
    function addPositions({ length, x, y, time }: Batch, at: number): void {
      const [table, snap, most] = [tables[at], snaps[at], at === 0 ? MOST_EXACT : LIMITS.sitePoints];
      for (let event = 0; table && event < length && table.count <= most; event++) {
        const row = snap.rowOf(y[event]);
        if (!Number.isNaN(x[event])) count(table, row, snap.columnOf(x[event], row), time[event]);
      }
      tables[at] = within(table, most);
    }
    return {
      add(batch) {
        if (!inZones) return void [0, 1].map((at) => addPositions(batch, at));
        const { length, events, regions } = inZones(batch);
        for (let at = 0; tables[1] && at < length; at++) count(tables[1], regions[at], 0, batch.time[events[at]]);
      },
      result: () => ({ exact: tables[0]?.plain() ?? null, snapped: tables[1]?.plain() ?? null }),
    };
  },

  merge(a, b) {
    const joined = (key: keyof PositionCounts, most: number) =>
      (a[key] && b[key] && within(new CellTable(a[key].width, a[key]).addAll(b[key]), most)?.plain()) ?? null;
    return { exact: joined('exact', MOST_EXACT), snapped: joined('snapped', LIMITS.sitePoints) };
  },
};
