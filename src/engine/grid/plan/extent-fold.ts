// Finds the exact area and period of the events, ignoring outliers.

import { type Bounds, emptyBounds, unionBounds } from '../../base/geometry.ts';
import { isHourless } from '../../base/time/calendar.ts';
import type { FoldKind } from '../../events/fold.ts';

/** Events beyond these limits are strays (outliers). The area may run past ±180°. */
export interface Fences {
  area: Bounds;
  period: [number, number];
  /** If set, events with an unknown hour are ignored, since hourly steps cannot count them. */
  isByHour?: boolean;
}

/** The exact extent of the points inside the fences. `wrapped` bounds those across the antimeridian. */
export interface Extent {
  direct: Bounds;
  wrapped: Bounds;
  period: [number, number];
}

export const extentFold: FoldKind<Fences, Extent> = {
  name: 'extent',
  start({ area: [west, south, east, north], period: [from, to], isByHour }) {
    const extent: Extent = { direct: emptyBounds(), wrapped: emptyBounds(), period: [Infinity, -Infinity] };
    const { period, direct } = extent;
    return {
      add({ length, x, y, time }) {
        for (let i = 0; i < length; i++) {
          // Fast path: nearly every point lies within the extent found so far.
          if (
            x[i] >= direct[0] &&
            y[i] >= direct[1] &&
            x[i] <= direct[2] &&
            y[i] <= direct[3] &&
            time[i] >= period[0] &&
            time[i] <= period[1]
          )
            continue;
          if (time[i] < from || time[i] >= to + 1 || (isByHour && isHourless(time[i]))) continue;
          if (time[i] < period[0]) period[0] = Math.floor(time[i]);
          if (time[i] > period[1]) period[1] = Math.floor(time[i]);
          const isDirect = x[i] >= west && x[i] <= east;
          if (y[i] < south || y[i] > north || !(isDirect || x[i] + 360 <= east || x[i] - 360 >= west)) continue;
          const bounds = isDirect ? extent.direct : extent.wrapped;
          if (x[i] < bounds[0]) bounds[0] = x[i];
          if (y[i] < bounds[1]) bounds[1] = y[i];
          if (x[i] > bounds[2]) bounds[2] = x[i];
          if (y[i] > bounds[3]) bounds[3] = y[i];
        }
      },
      result: () => extent,
    };
  },

  merge: (a, b) => ({
    direct: unionBounds(a.direct, b.direct),
    wrapped: unionBounds(a.wrapped, b.wrapped),
    period: [Math.min(a.period[0], b.period[0]), Math.max(a.period[1], b.period[1])],
  }),
};

/** West is greater than east when the points lie on both sides of the antimeridian. */
export function areaOfExtent({ direct, wrapped }: Extent): Bounds | null {
  const halves = [direct, wrapped].filter((half) => half[0] <= half[2]).sort((a, b) => b[0] - a[0]);
  if (halves.length < 2) return halves[0] ?? null;
  const [, south, , north] = unionBounds(direct, wrapped);
  return [halves[0][0], south, halves[1][2], north];
}
