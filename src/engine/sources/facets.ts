// Facets for the filter controls: counts by a column's values or by hour of the week, under the other filters.

import type { Condition } from '../base/options/conditions.ts';
import type { ValueCounts } from '../events/select/facet-folds.ts';
import { histogramFold, valuesFold, weekFold } from '../events/select/facet-folds.ts';
import type { Selection } from '../events/select/selection.ts';
import { folded } from '../events/select/values.ts';
import type { Events } from './source.ts';

const MOST_LISTED = 200;
const BINS = 32;

export interface ColumnFacet {
  events: number;
  /** The commonest first, with exact counts. Values that differ only in letter case are merged. */
  values: { text: string; count: number }[];
  hasMore: boolean;
  /** For a column of numbers. `counts` has a bin below the first edge, one from each edge to the next, and one from the last. */
  histogram: { edges: number[]; counts: Float64Array; least: number; most: number; areWhole: boolean } | null;
}

function commonest({ values }: ValueCounts): ColumnFacet['values'] {
  const byCount = (a: { text: string; count: number }, b: typeof a) => b.count - a.count || (a.text < b.text ? -1 : 1);
  const merged = new Map<string, { text: string; count: number }>();
  for (const { text, count } of [...values.values()].sort(byCount)) {
    const known = merged.get(folded(text)) ?? { text, count: 0 };
    merged.set(folded(text), { ...known, count: known.count + count });
  }
  return [...merged.values()].sort(byCount);
}

/** Round bin edges that leave out the extreme values, which would squeeze the rest into one bar. */
function edgesOf({ sample, areWhole }: ValueCounts): number[] {
  const sorted = Float64Array.from(sample).sort();
  const [low, high] = [0.004, 0.996].map((share) => sorted[Math.floor(share * sorted.length)]);
  const ideal = Math.max((high - low) / BINS, areWhole ? 1 : 0) || 1;
  const power = 10 ** Math.floor(Math.log10(ideal));
  const width = [1, 2, 5, 10].map((digit) => digit * power).find((one) => one >= ideal) ?? ideal;
  const [first, last] = [low, high].map((end) => Math.floor(end / width));
  return Array.from({ length: last - first + 2 }, (_, at) => Number(((first + at) * width).toPrecision(15)));
}

export async function countValues(events: Events, column: string, search: string, among: Selection) {
  const found = await events.whole.fold(valuesFold, { column, search }, among);
  const all = commonest(found);
  const listed = all.slice(0, MOST_LISTED);
  const hasMore = found.isPartial || all.length > listed.length;
  if (!found.isPartial) return { found, hasMore, values: listed };
  const only: Condition = { kind: 'column', column, operator: '=', values: listed.map(({ text }) => text) };
  return {
    found,
    hasMore,
    values: commonest(await events.whole.fold(valuesFold, { column, search }, [...among, only])),
  };
}

/** The column must have been read, for a filter or as `carried`. The bin edges do not depend on the other filters. */
export async function columnFacet(events: Events, column: string, search = ''): Promise<ColumnFacet> {
  const others = events.conditions.filter((one) => one.kind !== 'column' || one.column !== column);
  const [{ found, values, hasMore }, unfiltered] = await Promise.all([
    countValues(events, column, search, others),
    others.length > 0 ? events.whole.fold(valuesFold, { column, search: '' }) : null,
  ]);
  const all = unfiltered ?? found;
  const isNumeric = all.sample.length > 0 && all.numbers >= 0.9 * (all.events - all.empty);
  const facet = { events: found.events, values, hasMore, histogram: null };
  if (!isNumeric) return facet;
  const edges = edgesOf(all);
  const counts = await events.whole.fold(histogramFold, { column, edges }, others);
  return { ...facet, histogram: { edges, counts, least: all.least, most: all.most, areWhole: all.areWhole } };
}

/** Event counts by hour of the week, applying only the filters on columns. */
export function weekFacet(events: Events): Promise<Float64Array> {
  return events.whole.fold(
    weekFold,
    null,
    events.conditions.filter(({ kind }) => kind === 'column'),
  );
}
