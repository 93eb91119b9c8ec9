import { greatCircleDistance } from '../../base/distance.ts';
import { CellTable } from '../../base/shapes/cell-table.ts';
import type { Circle } from '../../base/shapes/circle.ts';
import { Lattice } from '../../base/shapes/lattice.ts';
import type { Batch } from '../../events/batch.ts';
import type { Members } from './members.ts';
import { snapTo } from './snap.ts';
import { ValueGroups } from './value-groups.ts';

export interface CircleRegions {
  kind: 'circles';
  circles: Circle[];
  /** If set, a circle holds only the rows whose value in this column has its key. */
  by?: { column: string; keys: string[] };
  /** If set, each event is first moved by `snapTo` with this many metres. */
  lattice?: number;
}

/** An event on the edge of a circle belongs to it. */
export function inCircles({ circles, by, lattice: snapped }: CircleRegions): (batch: Batch) => Members {
  const index = new Lattice(Math.max(10, ...circles.map(({ metres }) => metres)));
  const [cells, circlesOfCell] = [new CellTable(0), [] as number[][]];
  for (const [at, { lon, lat, metres }] of circles.entries())
    index.forEachCellNear(lon, lat, metres + (snapped ?? 0) + 1, (row, column) => {
      const cell = cells.add(row, column);
      circlesOfCell[cell] = [...(circlesOfCell[cell] ?? []), at];
    });
  const values = by && new ValueGroups({ column: by.column, keys: [...new Set(by.keys)] });
  const groupOfCircle = by?.keys.map((key) => values?.keys.indexOf(key));
  const lattice = snapped === undefined ? null : snapTo(snapped);

  function holds({ lon, lat, metres }: Circle, x: number, y: number): boolean {
    if (!lattice) return greatCircleDistance(lon, lat, x, y) <= metres;
    const row = lattice.rowOf(y);
    return greatCircleDistance(lon, lat, ...lattice.pointIn(row, lattice.columnOf(x, row))) <= metres;
  }

  return (batch) => {
    const { length, x, y } = batch;
    const [groups, events, regions] = [values?.groupsOf(batch), [] as number[], [] as number[]];
    for (let event = 0; event < length; event++) {
      const row = index.rowOf(y[event]);
      const cell = cells.find(row, index.columnOf(x[event], row));
      if (cell < 0) continue;
      for (const at of circlesOfCell[cell]) {
        if (groups?.[event] !== groupOfCircle?.[at] || !holds(circles[at], x[event], y[event])) continue;
        events.push(event);
        regions.push(at);
      }
    }
    return { length: events.length, events, regions };
  };
}
