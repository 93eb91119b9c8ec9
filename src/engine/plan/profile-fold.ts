import { DAY } from '../calendar.ts';
import { BATCH_CAPACITY } from '../read/batch.ts';
import { addInto, type FoldKind } from '../tally/fold.ts';

export const BINS_PER_DEGREE = 1000;

/** Where and when the points are, one axis at a time. Unlike a sample, it does not depend on their order. */
export interface Profile {
  lon: Float64Array;
  lat: Float64Array;
  /** Points by day since 1970. */
  days: Map<number, number>;
}

function addDay(days: Map<number, number>, day: number, count: number): void {
  if (count > 0) days.set(day, (days.get(day) ?? 0) + count);
}

/** A copy into this costs less than V8 saves by knowing which array a loop reads. */
const values = new Float64Array(BATCH_CAPACITY);

function addDegrees(bins: Float64Array, degrees: Float64Array, length: number, limit: number): void {
  values.set(degrees.subarray(0, length));
  for (let i = 0; i < length; i++) bins[((values[i] + limit) * BINS_PER_DEGREE) | 0]++;
}

function addDays(usual: Float64Array, others: Map<number, number>, time: Float64Array, length: number): void {
  const end = usual.length * DAY;
  values.set(time.subarray(0, length));
  for (let i = 0; i < length; i++) {
    const moment = values[i];
    if (moment >= 0 && moment < end) usual[(moment / DAY) | 0]++;
    else if (!Number.isNaN(moment)) addDay(others, Math.floor(moment / DAY), 1);
  }
}

export const profileFold: FoldKind<null, Profile> = {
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
        for (const [day, count] of usualDays.entries()) addDay(days, day, count);
        return { lon, lat, days };
      },
    };
  },

  merge(a, b) {
    for (const [day, count] of b.days) addDay(a.days, day, count);
    return { lon: addInto(a.lon, b.lon), lat: addInto(a.lat, b.lat), days: a.days };
  },
};
