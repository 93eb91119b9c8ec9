// Gathers the score of the events on a fine lattice, so that the search for sites need not hold the events themselves.
import { LIMITS } from '../../base/limits.ts';
import { type Cells, CellTable } from '../../base/shapes/cell-table.ts';
import { Lattice } from '../../base/shapes/lattice.ts';
import type { Batch } from '../../events/batch.ts';
import type { FoldKind } from '../../events/fold.ts';
import type { Members } from '../regions/members.ts';
import { memberFinder, type Regions } from '../regions/regions.ts';
import { type Score, scorer } from '../regions/scorer.ts';
import type { Points } from './search.ts';

export interface LatticeSpec {
  metres: number;
  /** The whole map, or the values of a column. Each gets a table of its own. */
  regions: Regions;
  score: Score;
  /** The events from the first of these times, and before the second, are also summed apart. */
  earlier: [number, number];
}

/** By the key of a value, or '' for the whole map. Null if there were too many cells. */
export type Gathered = Map<string, Cells> | null;

/** A cell's sums. Offsets within it are whole numbers of `FINENESS`, so that their sum does not depend on the order. */
const [ROWS, ACROSS, UP, SCORE, EARLIER, WIDTH] = [0, 1, 2, 3, 4, 5];
const FINENESS = 2 ** 20;

/** Each cell's events as one point, at their mean position. */
export function pointsOf({ count, cells, sums }: Cells, metres: number): Points & { earlier: Float64Array } {
  const lattice = new Lattice(metres);
  const [lon, lat, score, earlier] = [0, 1, 2, 3].map(() => new Float64Array(count));
  for (let cell = 0; cell < count; cell++) {
    const [at, row] = [cell * WIDTH, cells[2 * cell]];
    const scale = sums[at + ROWS] * FINENESS;
    lon[cell] = ((cells[2 * cell + 1] + sums[at + ACROSS] / scale) / lattice.columnsIn(row)) * 360 - 180;
    lat[cell] = (row + sums[at + UP] / scale) * lattice.height - 90;
    score[cell] = sums[at + SCORE];
    earlier[cell] = sums[at + EARLIER];
  }
  return { lon, lat, score, earlier };
}

const cellCount = (tables: Iterable<Cells | undefined>) => [...tables].reduce((sum, one) => sum + (one?.count ?? 0), 0);

export const latticeFold: FoldKind<LatticeSpec, Gathered> = {
  name: 'lattice',
  start({ metres, regions, score, earlier: [from, before] }) {
    const [lattice, { find, values }, scoresOf] = [new Lattice(metres), memberFinder(regions), scorer(score)];
    let tables: CellTable[] | null = [];
    function gather({ x, y, time }: Batch, members: Members, scores: Float64Array, into: CellTable[]): void {
      for (let at = 0; at < members.length; at++) {
        const event = members.events[at];
        if (scores[event] === 0 || Number.isNaN(x[event])) continue;
        const up = (y[event] + 90) / lattice.height;
        const columns = lattice.columnsIn(up | 0);
        const across = x[event] === 180 ? 0 : ((x[event] + 180) / 360) * columns;
        into[members.regions[at]] ??= new CellTable(WIDTH);
        const table = into[members.regions[at]];
        const first = table.add(up | 0, across | 0) * WIDTH;
        const { sums } = table;
        sums[first + ROWS]++;
        sums[first + ACROSS] += ((across - (across | 0)) * FINENESS + 0.5) | 0;
        sums[first + UP] += ((up - (up | 0)) * FINENESS + 0.5) | 0;
        // With half of their bits, fractions add up exactly in any order. The scores that are printed are summed apart.
        const score = Math.fround(scores[event]);
        sums[first + SCORE] += score;
        if (time[event] >= from && time[event] < before) sums[first + EARLIER] += score;
      }
    }
    return {
      add(batch) {
        if (tables) gather(batch, find(batch), scoresOf(batch).scores, tables);
        if (cellCount(tables ?? []) > LIMITS.sitePoints) tables = null;
      },
      result: () =>
        tables && new Map(tables.flatMap((table, at) => [[values?.keys[at] ?? '', table.plain()] as const])),
    };
  },

  buffersOf: (gathered) => [...(gathered?.values() ?? [])].flatMap(({ cells, sums }) => [cells.buffer, sums.buffer]),

  merge(a, b) {
    if (!a || !b) return null;
    for (const [key, cells] of b)
      a.set(key, a.has(key) ? new CellTable(WIDTH, a.get(key)).addAll(cells).plain() : cells);
    return cellCount(a.values()) > LIMITS.sitePoints ? null : a;
  },
};
