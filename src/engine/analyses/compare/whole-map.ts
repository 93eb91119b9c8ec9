// What a comparison of periods begins with: the change across the whole map, whether the places moved, and whether the
// records changed.
import { isUserError } from '../../base/errors.ts';
import type { Options } from '../../base/options/table.ts';
import type { ZoneSet } from '../../base/shapes/zone.ts';
import { formatCount, formatShare } from '../../base/words.ts';
import type { Selection } from '../../events/select/selection.ts';
import { countsIncidents } from '../../events/summary.ts';
import { formatAmount } from '../../output/draw/wording.ts';
import { selectionOfSpans } from '../../sources/coverage.ts';
import type { Events } from '../../sources/source.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import { twoSidedP } from '../../statistics/significance.ts';
import { analyseCells } from '../cells/find.ts';
import { recordsChanged } from '../records/index.ts';
import { placeRegions } from '../regions/in-places.ts';
import type { Regions } from '../regions/regions.ts';
import { eventsIn, sumsFold } from '../regions/sums-fold.ts';
import { countUnplaced } from '../regions/unplaced.ts';
import { spotsAmong } from '../spots/spots.ts';
import { daysIn, type Periods } from './periods.ts';

export interface WholeMap {
  sentences: string;
  warnings: string[];
}

/**
 * The cells of both groups together, with no steps. Spots that were chosen from one group, or at one step, would seem to
 * fall afterwards by regression to the mean.
 */
export const cellsOfBoth = (both: Events, options: Options, zones: ZoneSet | null): Promise<HotCells> =>
  analyseCells(
    both,
    { ...options, preset: 'robust', step: 'none', neighbours: undefined, per: undefined, value: undefined },
    zones,
  );

async function countsIn(events: Events, regions: Regions, sides: Selection[]): Promise<number[]> {
  const sums = (await events.foldRows(sumsFold, { regions, score: 'count', sides })).get(0)?.sides;
  return sums?.map(eventsIn) ?? [0, 0];
}

function paceSentence(counts: number[], { spans, earlier }: Periods, noun: string): string {
  const days = spans.map(daysIn);
  const [before, after] = earlier === 0 ? [0, 1] : [1, 0];
  const [was, now] = [before, after].map((side) => counts[side] / days[side]);
  const change = formatShare(Math.abs(now / was - 1)).replace('over 99%', '100%');
  const verb =
    earlier === null
      ? `were ${change} ${now > was ? 'more' : 'less'} frequent in A than in B`
      : `${now > was ? 'rose' : 'fell'} ${change}`;
  const [total, usualShare] = [counts[0] + counts[1], days[0] / (days[0] + days[1])];
  const isClear = twoSidedP((counts[0] - total * usualShare) / Math.sqrt(total * usualShare * (1 - usualShare))) < 0.05;
  const figures =
    Math.abs(days[0] / days[1] - 1) < 0.01
      ? `from ${formatCount(counts[before])} to ${formatCount(counts[after])}`
      : `from ${formatAmount(Number(was.toPrecision(3)))} to ${formatAmount(Number(now.toPrecision(3)))} a day`;
  if (Math.abs(now / was - 1) < 0.005) return `Across the whole map, ${noun} held level, ${figures}.`;
  return `Across the whole map, ${noun} ${verb}, ${figures}${isClear ? '' : ', which chance could explain'}.`;
}

/** Null if no spots can be found in this data, as with zone ids and no zones. */
async function placesSentence(
  events: Events,
  both: Events,
  cells: Promise<HotCells>,
  sides: Selection[],
  placed: number[],
  { earlier }: Periods,
) {
  const hot = await cells.catch((error) => (isUserError(error) ? null : Promise.reject(error)));
  const spots = hot && !hot.whyUndefined() ? await spotsAmong(hot, both) : [];
  if (!hot || spots.length === 0) return null;
  const regions = placeRegions({ ...hot.grid, weight: null }, hot.space.size, [spots.flatMap(({ places }) => places)]);
  const [a, b] = (await countsIn(events, regions, sides)).map((count, side) => formatShare(count / placed[side]));
  const shares =
    earlier === null
      ? `${a} of them in A and ${b} in B`
      : earlier === 0
        ? `${a} of them before and ${b} after`
        : `${b} of them before and ${a} after`;
  return `The ${spots.length === 1 ? 'one spot' : `${formatCount(spots.length)} spots`} held ${shares}.`;
}

/** The pace counts rows with no position too, since a better geocoder must not look like a rise. */
export async function wholeMapOf(
  events: Events,
  both: Events,
  cells: Promise<HotCells>,
  periods: Periods,
): Promise<WholeMap> {
  const sides = periods.spans.map(selectionOfSpans);
  const counting = countsIn(events, { kind: 'all' }, sides);
  const [placed, places, warnings] = await Promise.all([
    counting,
    counting.then((counts) => placesSentence(events, both, cells, sides, counts, periods)),
    recordsChanged(events, periods.spans),
    cells.catch(() => {}),
  ]);
  const unplaced = countUnplaced(events, { regions: { kind: 'all' }, sides }).get(0)?.sides;
  const counts = placed.map((count, side) => count + (unplaced ? eventsIn(unplaced[side]) : 0));
  const noun = countsIncidents(events.summary()) ? 'incidents' : 'events';
  const pace = counts.includes(0)
    ? 'Across the whole map, one period has no events within the data.'
    : paceSentence(counts, periods, noun);
  return { sentences: [pace, places ?? []].flat().join(' '), warnings };
}
