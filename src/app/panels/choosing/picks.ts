// What a click or a drag on a chart chooses.
import type { ColumnFacet } from '../../../engine/sources/facets.ts';
import type { Span } from './brush.ts';

const HOURS = 24;

const around = (hour: number) => (hour + HOURS) % HOURS;

/** Lists the hours from `from` up to but not including `to`, going through midnight if need be. */
export function hoursBetween(from: number, to: number): number[] {
  return Array.from({ length: around(to - from) || HOURS }, (_, at) => around(from + at));
}

/** Adds the days, or takes them out if they were all chosen. */
export function pickDays(chosen: number[], [first, last]: Span): number[] {
  const touched = Array.from({ length: last - first + 1 }, (_, at) => first + at);
  const rest = chosen.filter((day) => day < first || day > last);
  return touched.every((day) => chosen.includes(day)) ? rest : [...rest, ...touched].sort();
}

/**
 * The chosen hours are always one unbroken run. A drag replaces it, and two clicks give its start and its end.
 * A further click moves the nearer end to that hour, and a click on an end removes that hour.
 */
export function pickHours(chosen: number[], [first, last]: Span): number[] {
  if (first < last || chosen.length === 0) return hoursBetween(first, last + 1);
  const [start, end] = [chosen[0], chosen[chosen.length - 1]];
  if (first === start || first === end) return chosen.filter((hour) => hour !== first);
  const distance = (hour: number) => Math.min(around(first - hour), around(hour - first));
  const movesStart = distance(start) < distance(end) || first === around(start - 1);
  return movesStart ? hoursBetween(first, end + 1) : hoursBetween(start, first + 1);
}

/**
 * Each bin runs from `low` up to but not including `high`. The two outer bins hold outliers, and are left out if there
 * are none.
 */
export function binsOf({ edges, counts, least, most }: NonNullable<ColumnFacet['histogram']>) {
  const bins = Array.from(counts, (count, at) => ({
    count,
    low: edges[at - 1] ?? -Infinity,
    high: edges[at] ?? Infinity,
  }));
  return bins.filter(({ low, high }) => high > least && low <= most);
}
