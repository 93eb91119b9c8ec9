// What the files cover before any filter: their days, and the size of their area.
import { METRES_PER_DEGREE, RADIANS } from '../base/geometry.ts';
import { type Condition, conditionsOf } from '../base/options/conditions.ts';
import type { Options } from '../base/options/table.ts';
import { DAY, isoDate, isoTime, monthNumber, monthStart } from '../base/time/calendar.ts';
import type { Selection } from '../events/select/selection.ts';
import { periodOf } from '../events/summary.ts';
import { withoutTails } from '../grid/plan/period.ts';
import { profileFold } from '../grid/plan/profile-fold.ts';
import { coreArea, periodFence } from '../grid/plan/strays.ts';
import type { Events } from './source.ts';

/** The first and the last day, both included, as days since 1970. */
export type Days = [first: number, last: number];

export interface Coverage {
  /** The days that the data is about, without late reports and stray dates. Null if no event has a time. */
  days: Days | null;
  /** The last day that is no stray. It is later than the last of `days` if the data ends in a thin tail. */
  lastDay: number;
  rowsByDay: Map<number, number>;
  /** The longer side of the area that holds nearly all events. */
  metresAcross: number;
}

/** Data up to this size is a town's, and gets a town's default radius. */
export const TOWN_METRES = 100_000;

export const lengthOf = ([first, last]: Days) => last - first + 1;

/** From one second up to, and not including, another. */
export type Span = [from: number, end: number];

export const spanOfDays = ([first, last]: Days): Span => [first * DAY, (last + 1) * DAY];

export function spanCondition([from, end]: Span): Condition {
  const text = from % DAY === 0 && end % DAY === 0 ? isoDate : isoTime;
  return { kind: 'period', from: text(from), to: text(end - 1) };
}

export const asCondition = (days: Days) => spanCondition(spanOfDays(days));

export const selectionOfSpans = (spans: Span[]): Selection =>
  spans.length === 1 ? [spanCondition(spans[0])] : [{ kind: 'some', of: spans.map((span) => [spanCondition(span)]) }];

/** The user's period, as a filter. */
export const periodAsked = ({ from, to }: Options) =>
  conditionsOf({ period: (from ?? to) === undefined ? undefined : { from, to } });

export async function coverageOf({ whole }: Events): Promise<Coverage> {
  const profile = await whole.rememberedFold(profileFold, null);
  const summary = whole.summary();
  const [west, south, east, north] = coreArea(profile) ?? [0, 0, 0, 0];
  const width = (east - west) * Math.cos(((south + north) / 2) * RADIANS);
  const fence = periodFence(profile.days, summary.precision, 0);
  const [from, to] = withoutTails(profile.days, fence);
  // A month with no days stands for all of them.
  const dayOfEnd = (time: number) =>
    Math.floor((summary.precision === 'month' ? monthStart(monthNumber(time) + 1) - 1 : time) / DAY);
  const isTimed = periodOf(summary) !== null;
  return {
    days: isTimed ? [Math.floor(from / DAY), dayOfEnd(to)] : null,
    lastDay: isTimed ? dayOfEnd(fence[1]) : Number.NaN,
    rowsByDay: profile.days,
    metresAcross: Math.max(width, north - south) * METRES_PER_DEGREE,
  };
}
