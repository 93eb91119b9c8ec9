// Turns the options into the period, the windows and the radius of a search for surges.
import { InputError, UsageError } from '../../base/errors.ts';
import { LIMITS } from '../../base/limits.ts';
import { parseRadius } from '../../base/options/length.ts';
import { mention } from '../../base/options/mention.ts';
import type { Options } from '../../base/options/table.ts';
import { parseDays, parseMoment } from '../../base/options/values.ts';
import { DAY, isoDate } from '../../base/time/calendar.ts';
import { formatCount, plural } from '../../base/words.ts';
import { roundedUp } from '../../output/draw/wording.ts';
import { type Coverage, type Days, lengthOf, TOWN_METRES } from '../../sources/coverage.ts';
import type { Events } from '../../sources/source.ts';

const USUAL_DAYS = 364;
/** With fewer days than this, a surge is looked for by the day. */
const LEAST_FOR_WEEKS = 84;
const LEAST_STEPS = 4;
const TOWN_RADIUS = 1000;

export interface Timing {
  period: Days;
  /** The length of a step in days. The windows are the last 1, 2, … `windows` steps. */
  step: number;
  windows: number;
}

export function refuseWindows({ surgesStep, recent }: Options): void {
  if (surgesStep === undefined || recent === undefined) return;
  const windows = Math.floor(parseDays(recent) / parseDays(surgesStep));
  if (windows < 1)
    throw new UsageError(
      `A step of ${surgesStep} does not fit into the recent ${recent}. Change one${mention('surgesStep', 'recent')}.`,
    );
  if (windows > LIMITS.windows)
    throw new UsageError(
      `That is ${formatCount(windows)} windows, and the limit is ${LIMITS.windows}. Use a longer step${mention('surgesStep')}, or fewer recent days${mention('recent')}.`,
    );
}

function requireDays({ name, whole }: Events, { days }: Coverage): Days {
  if (days && whole.summary().precision !== 'month') return days;
  const lack = days ? 'the events have months but no days' : 'no event has a date';
  throw new InputError(
    name,
    `${lack}. A surge is a rise in the last days against those before, so it needs a date for each event, over at least ${LEAST_STEPS} days. Choose the time column${mention('time')}.`,
  );
}

export function timingOf(events: Events, options: Options, coverage: Coverage): Timing {
  const [start] = requireDays(events, coverage);
  const { from, surgesTo: to = options.to, surgesStep, recent } = options;
  const dayOf = (text: string, isEnd?: boolean) => Math.floor(parseMoment(text, isEnd) / DAY);
  const firstDate = [...coverage.rowsByDay.keys()].reduce((a, b) => Math.min(a, b));
  const last = to === undefined ? coverage.lastDay : dayOf(to, true);
  const period: Days = [
    from === undefined ? Math.max(start, last - USUAL_DAYS + 1) : Math.max(firstDate, dayOf(from)),
    last,
  ];
  const isShort = lengthOf(period) < LEAST_FOR_WEEKS;
  const given = recent === undefined ? undefined : parseDays(recent);
  const step = surgesStep === undefined ? (isShort || (given ?? 7) < 7 ? 1 : 7) : parseDays(surgesStep);
  const dates = [start, coverage.lastDay].map((day) => isoDate(day * DAY)).join(' to ');
  if (last < period[0] || period[0] > coverage.lastDay)
    throw new InputError(
      events.name,
      `the data runs from ${dates}, so no event falls in that period. Change it${mention('from', 'surgesTo')}.`,
    );
  if (lengthOf(period) < LEAST_STEPS * step)
    throw new InputError(
      events.name,
      `the period has ${plural(lengthOf(period), 'day')}, and a search for surges needs at least ${LEAST_STEPS} steps, which is ${plural(LEAST_STEPS * step, 'day')}. Add earlier data${step > 1 ? `, or use a shorter step${mention('surgesStep')}` : ''}.`,
    );
  const windows = Math.max(1, Math.floor((given ?? (isShort ? 7 : 28)) / step));
  refuseWindows({ surgesStep: `${step}d`, recent: `${windows * step}d` });
  return { period, step, windows: Math.min(windows, Math.ceil(lengthOf(period) / step) - 1) };
}

export const radiusOf = ({ surgesRadius }: Options, metresAcross: number) =>
  surgesRadius === undefined
    ? roundedUp(TOWN_RADIUS * Math.max(1, metresAcross / TOWN_METRES))
    : parseRadius(surgesRadius);
