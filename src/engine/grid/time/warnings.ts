import { mention } from '../../base/options/mention.ts';
import { DAY, HOUR, isoDate, isoTime, monthNumber, monthStart } from '../../base/time/calendar.ts';
import { CYCLES, cycleLabel, stepInCycle } from '../../base/time/cycles.ts';
import { countOpenHours, hourOfWeek } from '../../base/time/week.ts';
import { plural } from '../../base/words.ts';
import { periodOf, type Summary } from '../../events/summary.ts';
import { coarseFileNotes } from './require-times.ts';
import { type Steps, stepSeconds, stepStart, studiedSteps } from './steps.ts';

/** A step that covers less than this share of another's time gets a warning. Four Saturdays against five pass. */
const EVEN = 0.8;

/** For each studied step, how many hours from `first` to `last` fall in it and pass the filters. */
function hoursCovered(steps: Steps & { kind: 'cycle' }, first: number, last: number): number[] {
  const hours = new Array<number>(steps.count).fill(0);
  for (let time = Math.floor(first / HOUR) * HOUR; time <= last; time += HOUR)
    if (steps.open?.[hourOfWeek(time)] ?? true) hours[stepInCycle(steps.cycle, time)]++;
  return studiedSteps(steps).map((step) => hours[step]);
}

/** Warns if the period covers some steps of a cycle more often than others, which alone gives them more events. */
function cycleWarnings(steps: Steps & { kind: 'cycle' }, first: number, end: number, totals?: Float64Array): string[] {
  const { unit, whole } = CYCLES[steps.cycle];
  const [from, to] = [Math.max(steps.from ?? first, first), Math.min(steps.to ?? end, end - 1)];
  const turns = (to - from) / stepSeconds({ unit, length: 1 }) / steps.count;
  const mayBeUneven = turns < 3 && Math.abs(turns - Math.max(1, Math.round(turns))) > 1.5 / steps.count + 0.05;
  const hours = mayBeUneven ? hoursCovered(steps, from, to) : [];
  const least = Math.min(...hours);
  if (least < EVEN * Math.max(...hours)) {
    const how =
      least === 0
        ? `less than a ${whole}, so some ${unit}s are empty`
        : `some ${unit}s of the ${whole} more often than others`;
    return [
      `The data covers ${how}. Those that it covers less look colder than they are. Choose whole ${whole}s${mention('from', 'to')}.`,
    ];
  }
  // One stray date makes a month of data seem to span years.
  const empty = unit === 'hour' ? [] : studiedSteps(steps).filter((step) => totals?.[step] === 0);
  if (empty.length === 0) return [];
  return [
    `No event falls in ${empty.map((step) => cycleLabel(steps.cycle, step)).join(', ')}. Empty ${unit}s make the others look hot, so if the data does not cover them, give the period that it does${mention('from', 'to')}.`,
  ];
}

/** Warns if filters leave steps unequal, as `mon-fri` does to 3-day steps. The end steps are checked elsewhere. */
function unevenChoiceWarnings(steps: Steps): string[] {
  const { open } = steps;
  if (!open) return [];
  const hoursIn = (step: number) => countOpenHours(open, stepStart(steps, step) ?? 0, stepStart(steps, step + 1) ?? 0);
  const hours = [...new Set(studiedSteps(steps).slice(1, -1).map(hoursIn))];
  const [least, most] = [Math.min(...hours), Math.max(...hours)];
  if (!(least < EVEN * most)) return [];
  return [
    `The steps hold from ${least} to ${plural(most, 'chosen hour')}, so those with fewer look colder than they are. Use a step of an hour, a day or whole weeks${mention('step')}.`,
  ];
}

/** When the data ends. A date with no time covers its whole day, and a month with no day its whole month. */
const endOf = (last: number, { precision }: Summary) =>
  ({ second: last + 1, day: last + DAY, month: monthStart(monthNumber(last) + 1) })[precision];

/** Warns of steps that could mislead, such as months folded together or a partly covered first or last step. */
export function stepWarnings(steps: Steps, summary: Summary, totals?: Float64Array): string[] {
  const period = periodOf({ period: summary.periodOfFiles ?? summary.period });
  if (!period || steps.kind === 'none') return [];
  if (steps.kind === 'cycle')
    return [
      ...coarseFileNotes(summary, CYCLES[steps.cycle].unit),
      ...cycleWarnings(steps, period[0], endOf(period[1], summary), totals),
    ];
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
  const spacing = (steps.dateSpacing ?? 0) * DAY;
  if (stepSeconds(steps.step) < 0.95 * spacing)
    return [
      `The dates are at least ${plural(spacing / DAY, 'day')} apart, so some steps can hold no event, and the others look hot. Use a longer step${mention('step')}.`,
    ];
  const first = Math.max(steps.from, period[0]);
  const last = Math.min(steps.to, period[1]);
  const end = endOf(last, summary);
  const tolerance = Math.max(
    // A yearly date stands for its whole year.
    1.05 * spacing,
    stepSeconds(steps.step) / 10,
    Math.min(stepSeconds(steps.step) / 2, (5 * (end - first)) / summary.points),
  );
  const warn = (which: string, edge: string, at: number) =>
    `The ${which} step is only partly covered: the data ${edge} ${precision === 'second' ? `at ${isoTime(at).replace('T', ' ')}` : `on ${isoDate(at)}`}, so that step looks colder than it is.`;
  const studied = studiedSteps(steps);
  if (studied.length === 1 || first > last) return [];
  const isGap = (from: number, to: number) =>
    to - from > tolerance && (!steps.open || countOpenHours(steps.open, from + tolerance / 2, to - tolerance / 2) > 0);
  return [
    ...coarseFileNotes(
      summary,
      steps.step.unit === 'hour' && stepSeconds(steps.step) % DAY === 0 ? 'day' : steps.step.unit,
    ),
    ...unevenChoiceWarnings(steps),
    ...(isGap(stepStart(steps, studied[0]) ?? first, first) ? [warn('first', 'begins', first)] : []),
    ...(isGap(end, stepStart(steps, steps.count) ?? end) ? [warn('last', 'ends', last)] : []),
  ];
}

/** Says which dates a period that was chosen from the data leaves out, and how to take them in. */
export function tailWarnings(steps: Steps, { period: [first, last] }: Summary): string[] {
  if (steps.kind !== 'calendar') return [];
  const ends = (steps.chosenEnds ?? []).filter((end) => (end === 'from' ? first < steps.from : last > steps.to));
  if (ends.length === 0) return [];
  const dates = ends.map((end) =>
    end === 'from' ? `earlier dates, back to ${isoDate(first)},` : `later dates, up to ${isoDate(last)},`,
  );
  const days = ends.map((end) => (end === 'from' ? 'first' : 'last')).join(' and ');
  return [
    `The data is about ${isoDate(steps.from)} to ${isoDate(steps.to)}. Its few ${dates.join(' and ')} look like late reports or stand-ins, and were left out. To take them in, give the ${days} day${mention(...ends)}.`,
  ];
}
