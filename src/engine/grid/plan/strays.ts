// Sets the fences in space and time beyond which an event is a stray: an outlier that must not stretch the grid.

import type { Bounds } from '../../base/geometry.ts';
import { DAY } from '../../base/time/calendar.ts';
import type { Precision } from '../../events/summary.ts';
import type { Sums } from '../tally/sums.ts';
import { BINS_PER_DEGREE, type Profile } from './profile-fold.ts';

export const WORLD: Bounds = [-180, -90, 180, 90];

/** In degrees, about 5 km: nothing this near the core is a stray. */
const LEAST_MARGIN = 0.05;

/** The first and last bin that remain after trimming `share` of the total from each end. */
export function coreBins(counts: ArrayLike<number>, share = 0.01): [number, number] | null {
  let total = 0;
  for (let bin = 0; bin < counts.length; bin++) total += counts[bin];
  if (total === 0) return null;
  // With fewer than ten points, none is treated as an outlier.
  const outer = total < 10 ? 0 : Math.ceil(total * share);
  let [first, last] = [0, counts.length - 1];
  for (let passed = counts[first]; passed <= outer; passed += counts[first]) first++;
  for (let passed = counts[last]; passed <= outer; passed += counts[last]) last--;
  return [first, last];
}

function coreDegrees({ cells, counts }: Omit<Sums, 'weights'>, origin: number): [number, number] | null {
  const bins = coreBins(counts);
  return bins && [origin + cells[bins[0]] / BINS_PER_DEGREE, origin + (cells[bins[1]] + 1) / BINS_PER_DEGREE];
}

/** The core: where 98% of the points lie along each axis. East passes 180° if crossing the antimeridian is shorter. */
export function coreArea({ lon, lat }: Profile): Bounds | null {
  const half = 180 * BINS_PER_DEGREE;
  const westerly = lon.cells.findLastIndex((bin) => bin < half) + 1;
  const turned = (values: Float64Array) => values.map((_, at) => values[(at + westerly) % values.length]);
  const fromGreenwich = {
    cells: turned(lon.cells).map((bin) => (bin < half ? bin + half : bin - half)),
    counts: turned(lon.counts),
  };

  const [direct, around, lats] = [coreDegrees(lon, -180), coreDegrees(fromGreenwich, 0), coreDegrees(lat, -90)];
  if (!direct || !around || !lats) return null;
  const isAround = around[0] <= 180 && around[1] >= 180 && around[1] - around[0] < Math.min(180, direct[1] - direct[0]);
  const [west, east] = isAround ? around : direct;
  return [west, lats[0], east, lats[1]];
}

/** The core, widened on every side by half of its longer side. */
export function areaFence([west, south, east, north]: Bounds): Bounds {
  const margin = Math.max(LEAST_MARGIN, (east - west) / 2, (north - south) / 2);
  if (east - west >= 180) return WORLD;
  const sideways = Math.min(margin, (359 - (east - west)) / 2);
  return [west - sideways, south - margin, east + sideways, north + margin];
}

/**
 * The days that hold the middle 98% of events, extended outward until there is a long gap. The gap grows with
 * `stepSeconds`, the user's step, since a week without events means little to someone who counts in months.
 */
export function periodFence(days: Map<number, number>, precision: Precision, stepSeconds: number): [number, number] {
  const sorted = [...days.keys()].sort((a, b) => a - b);
  const bins = coreBins(sorted.map((day) => days.get(day) ?? 0));
  if (!bins) return [-Infinity, Infinity];
  let [first, last] = bins;
  const least = precision === 'month' ? 93 : stepSeconds > 0 ? 31 : 7;
  const gap = Math.max(least, (sorted[last] - sorted[first]) / 2, (3 * stepSeconds) / DAY);
  while (first > 0 && sorted[first] - sorted[first - 1] <= gap) first--;
  while (last < sorted.length - 1 && sorted[last + 1] - sorted[last] <= gap) last++;
  return [sorted[first] * DAY, (sorted[last] + 1) * DAY - 1];
}
