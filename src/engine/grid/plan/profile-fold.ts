import { countSlots, forEachUnslotted, loopsFor, scratch } from '../../base/loops/index.ts';
import { DAY } from '../../base/time/calendar.ts';
import type { FoldKind } from '../../events/fold.ts';
import { sumsOfCounts } from '../tally/accumulator.ts';
import { addSums, type Sums } from '../tally/sums.ts';

export const BINS_PER_DEGREE = 1000;

/** Histograms of longitude, latitude and day. Unlike a sample, they do not depend on the order of the points. */
export interface Profile {
  /** Counts by bin, from -180° and from -90°. */
  lon: Sums;
  lat: Sums;
  /** Points by day since 1970. */
  days: Map<number, number>;
}

function addDay(days: Map<number, number>, day: number, count: number): void {
  if (count > 0) days.set(day, (days.get(day) ?? 0) + count);
}

function addDegrees(bins: Float64Array, degrees: Float64Array, length: number, limit: number): void {
  const slots = scratch('profile');
  loopsFor(length).cut(degrees, length, { origin: -limit, times: BINS_PER_DEGREE, count: bins.length }, slots);
  countSlots(slots, length, bins);
}

function addDays(usual: Float64Array, others: Map<number, number>, time: Float64Array, length: number): void {
  const [loops, slots] = [loopsFor(length), scratch('profile')];
  const [first, last, missing] = loops.range(time, length);
  // Fast path for a batch within one day, as is usual in a file sorted by time.
  if (missing === length || Math.floor(first / DAY) === Math.floor(last / DAY)) {
    addDay(others, Math.floor(first / DAY), length - missing);
    return;
  }
  loops.cut(time, length, { per: DAY, count: usual.length }, slots);
  countSlots(slots, length, usual);
  if (first < 0 || last >= usual.length * DAY)
    forEachUnslotted(slots, length, (i) => Number.isNaN(time[i]) || addDay(others, Math.floor(time[i] / DAY), 1));
}

export const profileFold: FoldKind<null, Profile> = {
  name: 'profile',
  start() {
    const lon = new Float64Array(360 * BINS_PER_DEGREE + 1);
    const lat = new Float64Array(180 * BINS_PER_DEGREE + 1);
    // An array for 1970 to 2149, where nearly all data is, and the slower map for the rest.
    const usualDays = new Float64Array(65_536);
    const days = new Map<number, number>();
    return {
      add({ length, x, y, time, columns }) {
        if (!columns.zoneId) {
          addDegrees(lon, x, length, 180);
          addDegrees(lat, y, length, 90);
        }
        addDays(usualDays, days, time, length);
      },
      result() {
        for (let day = 0; day < usualDays.length; day++) addDay(days, day, usualDays[day]);
        return { lon: sumsOfCounts(lon), lat: sumsOfCounts(lat), days };
      },
    };
  },

  merge(a, b) {
    for (const [day, count] of b.days) addDay(a.days, day, count);
    return { lon: addSums(a.lon, b.lon), lat: addSums(a.lat, b.lat), days: a.days };
  },
};
