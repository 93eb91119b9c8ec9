// Whether rows got a position more often in one period than in the other.
import { mention } from '../../base/options/mention.ts';
import { DAY, isoDate, monthNumber, monthStart } from '../../base/time/calendar.ts';
import { formatShare } from '../../base/words.ts';
import type { Span } from '../../sources/coverage.ts';
import type { Events } from '../../sources/source.ts';
import { fisherP } from '../../statistics/fisher.ts';
import { daysFold } from '../regions/days-fold.ts';
import { foldUnplaced } from '../regions/unplaced.ts';
import { describeSpans, isWithin } from './words.ts';

const LEAST_DIFFERENCE = 0.05;
/** This is strict because the rows of one incident lack a position together, which the test does not know. */
const LEVEL = 1e-4;

/** Rows with no position, and with one. */
type Counts = [unplaced: number, placed: number];

const shareOf = ([unplaced, placed]: Counts) => unplaced / (unplaced + placed);

/** The start of the month that best divides the days into two shares, or of the day if they lie in few months. */
function turningPoint(days: [time: number, counts: Counts][]): number {
  const fitOf = (counts: Counts) =>
    counts.reduce((sum, part) => sum + (part > 0 ? part * Math.log(part / (counts[0] + counts[1])) : 0), 0);
  const total = days.reduce<Counts>((sum, [, counts]) => [sum[0] + counts[0], sum[1] + counts[1]], [0, 0]);
  const isLong = days[days.length - 1][0] - days[0][0] > 180 * DAY;
  const before: Counts = [0, 0];
  let best = { time: days[0][0], fit: -Infinity };
  for (const [time, counts] of days) {
    const fit = fitOf(before) + fitOf([total[0] - before[0], total[1] - before[1]]);
    if (fit > best.fit && (!isLong || monthStart(monthNumber(time)) === time)) best = { time, fit };
    before[0] += counts[0];
    before[1] += counts[1];
  }
  return best.time;
}

export async function positionsRecorded(events: Events, periods: [Span[], Span[]]): Promise<string[]> {
  const kept = events.files.map((file) => file.unplaced);
  if (kept.every(({ batches }) => batches.length === 0) || kept.some(({ isComplete }) => !isComplete)) return [];
  const all = periods.flat();
  const [first, end] = [Math.min(...all.map(([from]) => from)), Math.max(...all.map((span) => span[1]))];
  const spec = {
    regions: { kind: 'all' as const },
    count: 1,
    first: Math.floor(first / DAY),
    days: Math.ceil(end / DAY) - Math.floor(first / DAY),
  };
  const [unplaced, placed] = [foldUnplaced(events, daysFold, spec), await events.rows.fold(daysFold, spec)];
  const days = Array.from(placed, (rows, at): [number, Counts] => [(spec.first + at) * DAY, [unplaced[at], rows]]);
  const [a, b] = periods.map((spans) =>
    days.reduce<Counts>(
      (sum, [time, counts]) => (isWithin(spans, time) ? [sum[0] + counts[0], sum[1] + counts[1]] : sum),
      [0, 0],
    ),
  );
  if (!(Math.abs(shareOf(a) - shareOf(b)) > LEAST_DIFFERENCE) || fisherP(a[0], b[0], a[1], b[1]) > LEVEL) return [];
  const turn = turningPoint(days);
  // Starting at the turn helps only if something of both periods is left.
  const advice = periods.every((spans) => spans.some(([, end]) => end > turn))
    ? `use only the time since then${mention(`from=${isoDate(turn)}`)}`
    : 'choose two periods on the same side of that day';
  return [
    `${formatShare(shareOf(a))} of the rows have no position in ${describeSpans(periods[0])}, and ${formatShare(shareOf(b))} in ${describeSpans(periods[1])}. A place seems to gain events when more of them get one. The turn came about ${isoDate(turn)}, so ${advice}, or compare by a column, which counts every row.`,
  ];
}
