import { cycleLabel } from '../../base/time/cycles.ts';

/**
 * Busy hours are reported only with enough events to rule out chance, and only if the run is short enough to be news.
 */
const [LEAST_EVENTS, MOST_HOURS] = [20, 8];

/** The shortest run of whole hours that holds half of the events, as `21:00-02:00`. `week` is by hour of the week. */
export function busyHours(week: ArrayLike<number>): string | null {
  const byHour = new Float64Array(24);
  for (let at = 0; at < week.length; at++) byHour[at % 24] += week[at];
  const events = byHour.reduce((sum, more) => sum + more);
  const runs = new Float64Array(24);
  for (let length = 1; length <= MOST_HOURS && events >= LEAST_EVENTS; length++) {
    for (const from of runs.keys()) runs[from] += byHour[(from + length - 1) % 24];
    const from = runs.indexOf(Math.max(...runs));
    if (runs[from] >= events / 2)
      return [from, (from + length) % 24].map((at) => cycleLabel('hour-of-day', at)).join('-');
  }
  return null;
}
