import { DAY, isoDate, isoTime, monthNumber, monthStart } from '../calendar.ts';
import { mention } from '../options/mention.ts';
import { periodOf, type Summary } from '../read/summary.ts';
import { CYCLES } from './cycles.ts';
import { type Steps, stepSeconds, stepStart, studiedSteps } from './steps.ts';
import { countOpenHours } from './week.ts';

/** Steps that the data passes through more often than others hold more events for that reason alone. */
function cycleWarnings(steps: Steps & { kind: 'cycle' }, [first, last]: [number, number]): string[] {
  const { unit, whole } = CYCLES[steps.cycle];
  const seconds = stepSeconds({ unit, length: 1 });
  const turns =
    (Math.min(steps.to ?? last, last) - Math.max(steps.from ?? first, first) + seconds) / seconds / steps.count;
  const isUneven = turns < 3 && Math.abs(turns - Math.round(turns)) > 1.5 / steps.count + 0.05;
  if (!isUneven || steps.open) return [];
  const how =
    turns < 1
      ? `less than a ${whole}, so some ${unit}s are empty`
      : `some ${unit}s of the ${whole} more often than others`;
  return [
    `The data covers ${how}. Those that it covers less look colder than they are. Choose whole ${whole}s${mention('from', 'to')}.`,
  ];
}

/** What about the steps could mislead: months folded together, or a first or last step that the data covers only in part. */
export function stepWarnings(steps: Steps, summary: Summary): string[] {
  const period = periodOf(summary);
  if (!period || steps.kind === 'none') return [];
  if (steps.kind === 'cycle') return cycleWarnings(steps, period);
  if (steps.kind === 'dayOfMonth') {
    const span = period.map(isoDate).join(' to ');
    return steps.month === null
      ? [
          `The data spans several months (${span}), and this preset folds them onto the same 31 days. Use the auto preset to keep them apart${mention('preset=auto')}.`,
        ]
      : [];
  }
  const { precision } = summary;
  const isTooFine =
    precision === 'month' ? steps.step.unit !== 'month' : precision === 'day' && stepSeconds(steps.step) < DAY;
  if (isTooFine && period[0] < period[1])
    return [
      `The times are whole ${precision}s, so each ${precision}'s events fall in one step and make it look hot. Use a step of at least a ${precision}.`,
    ];
  const first = Math.max(steps.from, period[0]);
  const last = Math.min(steps.to, period[1]);
  // A date with no clock stands for its whole day, and a month with no day for its whole month.
  const end = { second: last + 1, day: last + DAY, month: monthStart(monthNumber(last) + 1) }[summary.precision];
  const tolerance = Math.max(
    stepSeconds(steps.step) / 10,
    Math.min(stepSeconds(steps.step) / 2, (5 * (end - first)) / summary.points),
  );
  const warn = (which: string, edge: string, at: number) =>
    `The ${which} step is only partly covered: the data ${edge} at ${isoTime(at).replace('T', ' ')}, so that step looks colder than it is.`;
  const studied = studiedSteps(steps);
  if (studied.length === 1 || first > last) return [];
  const isGap = (from: number, to: number) =>
    to - from > tolerance && (!steps.open || countOpenHours(steps.open, from + tolerance / 2, to - tolerance / 2) > 0);
  return [
    ...(isGap(stepStart(steps, studied[0]) ?? first, first) ? [warn('first', 'begins', first)] : []),
    ...(isGap(end, stepStart(steps, steps.count) ?? end) ? [warn('last', 'ends', last)] : []),
  ];
}
