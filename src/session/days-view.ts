// The chosen events of each day, for the charts on which a date is picked.
import { daysFold } from '../engine/analyses/regions/days-fold.ts';
import { coverageOf, type Days, lengthOf } from '../engine/sources/coverage.ts';
import type { Events } from '../engine/sources/source.ts';

export interface Daily {
  /** The days that the data is about, without late reports and stray dates. */
  days: Days;
  counts: Float64Array;
}

/** Null if no event has a time. */
export async function dailyOf(events: Events): Promise<Daily | null> {
  const { days } = await coverageOf(events);
  if (!days) return null;
  const spec = { regions: { kind: 'all' as const }, count: 1, first: days[0], days: lengthOf(days) };
  return { days, counts: await events.fold(daysFold, spec) };
}
