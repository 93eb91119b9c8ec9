import { type Bounds, holds } from '../../base/geometry.ts';
import { LIMITS } from '../../base/limits.ts';
import type { FoldKind } from '../../events/fold.ts';
import { loadH3 } from '../space/h3.ts';
import { hexagonFinder } from '../space/hexagon-finder.ts';

/** Event counts by H3 index. Null if there are more hexagons than the limit. */
export type HexagonCounts = Map<string, number> | null;

export const hexagonFold: FoldKind<{ resolution: number; bounds: Bounds }, HexagonCounts> = {
  name: 'hexagons',
  prepare: loadH3,

  start({ resolution, bounds }) {
    const finder = hexagonFinder(resolution);
    const counts = new Float64Array(LIMITS.hexagons + 1);
    let isOver = false;
    return {
      add({ length, x, y }) {
        for (let i = 0; i < length && !isOver; i++) {
          if (!holds(bounds, x[i], y[i])) continue;
          const cell = finder.find(x, y, i);
          if (cell < 0) isOver = true;
          else counts[cell]++;
        }
      },
      result: () =>
        isOver ? null : new Map(finder.ids.flatMap((id, cell) => (counts[cell] > 0 ? [[id, counts[cell]]] : []))),
    };
  },

  merge(a, b) {
    if (!a || !b) return null;
    for (const [id, count] of b) a.set(id, (a.get(id) ?? 0) + count);
    return a.size > LIMITS.hexagons ? null : a;
  },
};
