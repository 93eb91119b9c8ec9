// Turns `since` and `last` into two groups, and finds how long two periods are within the data.
import { InputError } from '../../base/errors.ts';
import { choiceTexts, parseChoice } from '../../base/options/conditions.ts';
import { mention } from '../../base/options/mention.ts';
import type { Options } from '../../base/options/table.ts';
import { parseDays, parseMoment } from '../../base/options/values.ts';
import { DAY, isoDate } from '../../base/time/calendar.ts';
import { gridRequest } from '../../grid/plan/request.ts';
import { requireTimes } from '../../grid/time/require-times.ts';
import { coverageOf, type Span, spanCondition } from '../../sources/coverage.ts';
import type { Events } from '../../sources/source.ts';

export interface Periods {
  /** Each group's time within the data. B has two spans if it is all others, and A lies in the middle. */
  spans: [a: Span[], b: Span[]];
  /** 0 if A is the earlier, 1 if B is, and null if neither is. */
  earlier: 0 | 1 | null;
  notes: string[];
}

const describe = ([from, end]: Span) => `${isoDate(from)} to ${isoDate(end - 1)}`;

export const daysIn = (spans: Span[]) => spans.reduce((sum, [from, end]) => sum + (end - from) / DAY, 0);

/** The period that the data is about, unless the user gives its ends. */
async function coveredSpan(events: Events, options: Options): Promise<Span | null> {
  const { days, rowsByDay } = await coverageOf(events);
  if (!days) return null;
  const { from, to } = gridRequest(options);
  const dates = [...rowsByDay.keys()];
  const [first, last] = [Math.min, Math.max].map((pick) => dates.reduce((a, b) => pick(a, b), days[0]));
  return [
    from === undefined ? days[0] * DAY : Math.max(from, first * DAY),
    to === undefined ? (days[1] + 1) * DAY : Math.min(to + 1, (Math.max(last, days[1]) + 1) * DAY),
  ];
}

/** The options with `since` or `last` written as the groups A and B. */
export async function withGroups<Given extends Options>(events: Events, options: Given): Promise<Given> {
  const { since, last } = options;
  if (since === undefined && last === undefined) return options;
  const [span, key] = [await coveredSpan(events, options), since === undefined ? 'last' : 'since'] as const;
  requireTimes(events.name, events.whole.summary(), last ? 'day' : 'month', 'a comparison of periods', mention(key));
  const [from, end] = span as Span;
  const days = last === undefined ? 0 : parseDays(last);
  const cut = since === undefined ? end - days * DAY : parseMoment(since);
  if (cut <= from || cut >= end)
    throw new InputError(
      events.name,
      `the data runs from ${describe([from, end])}, so nothing lies ${cut <= from ? 'before' : 'after'} ${isoDate(cut)} to compare with. Choose ${last ? 'fewer days' : 'a day between those'}${mention(key)}.`,
    );
  const [a, b] = [spanCondition([cut, end]), spanCondition([last ? cut - days * DAY : from, cut])].map(choiceTexts);
  return { ...options, a, b };
}

/** Null unless each group is just a period. */
export async function periodsOf(events: Events, options: Options): Promise<Periods | null> {
  const groups = [options.a ?? [], options.b ?? []].map((texts) => texts.map(parseChoice));
  if (groups.some((group) => group.length > 1 || group.some(({ kind }) => kind !== 'period'))) return null;
  const covered = await coveredSpan(events, options);
  if (!covered) return null;
  const notes: string[] = [];
  const [a, b] = groups.map(([period], at): Span | null => {
    if (period?.kind !== 'period') return null;
    const typed: Span = [parseMoment(period.from), parseMoment(period.to, true) + 1];
    const cut: Span = [Math.max(typed[0], covered[0]), Math.min(typed[1], covered[1])];
    // A period with nothing but late reports stays whole, and then shows as a gap in the records.
    if (cut[0] >= cut[1]) return typed;
    if (daysIn([typed]) - daysIn([cut]) >= 1)
      notes.push(
        `Period ${'AB'[at]} runs past the ${typed[1] > cut[1] ? 'end' : 'start'} of the data, so it was cut to ${describe(cut)}.`,
      );
    return cut;
  });
  if (!a) return null;
  const others: Span[] = [
    [covered[0], a[0]],
    [a[1], covered[1]],
  ];
  const ofB = b ? [b] : others.filter(([from, end]) => from < end);
  if (ofB.length === 0) return null;
  const { rowsByDay } = await coverageOf(events);
  const isOutside = (day: number) =>
    day * DAY >= covered[1] || (options.since !== undefined && (day + 1) * DAY <= covered[0]);
  const left = [...rowsByDay].reduce((sum, [day, rows]) => (isOutside(day) ? sum + rows : sum), 0);
  if (left > 0 && (options.since ?? options.last) !== undefined && (options.from ?? options.to) === undefined)
    notes.push(
      `The data is about ${describe(covered)}. Its few other dates look like late reports or stand-ins, and were left out. To take them in, give the period${mention('from', 'to')}.`,
    );
  return { spans: [[a], ofB], earlier: ofB.length > 1 ? null : a[0] < ofB[0][0] ? 0 : 1, notes };
}
