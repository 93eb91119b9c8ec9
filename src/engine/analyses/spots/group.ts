// Joins hot places into groups, and splits a group between its clear peaks.
import type { Neighbours } from '../../grid/space/space.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';

/**
 * A peak is clear, and keeps its own group, if the way to a higher peak drops to `dip` times its height, and by at
 * least `errors` standard errors.
 */
const CLEAR = { dip: 0.7, errors: 3 };
/** A group with this many places and this share of the events is too large to act on, so a slighter dip splits it. */
const LARGE = { places: 40, share: 0.05, dip: 0.9, errors: 2 };

/**
 * A watershed: places are visited from the highest down. Each joins its highest neighbour, and where two groups meet,
 * the lower one is absorbed unless its peak is clear.
 */
function flood(
  highestFirst: number[],
  neighbours: Pick<Neighbours, 'of'>,
  isClear: (peak: number, saddle: number) => boolean,
) {
  const rankOf = new Map(highestFirst.map((place, rank) => [place, rank]));
  const towardsPeak = new Int32Array(highestFirst.length);
  const peakOf = (rank: number) => {
    let at = rank;
    while (towardsPeak[at] !== at) at = towardsPeak[at] = towardsPeak[towardsPeak[at]];
    return at;
  };
  // Among nearest centres, a place may be another's neighbour without the reverse.
  const higherOf: number[][] = highestFirst.map(() => []);
  highestFirst.forEach((place, rank) => {
    for (const other of neighbours.of(place).map((one) => rankOf.get(one) ?? rank))
      if (other !== rank) higherOf[Math.max(rank, other)].push(Math.min(rank, other));
  });
  highestFirst.forEach((place, rank) => {
    const above = higherOf[rank];
    towardsPeak[rank] = above.reduce((least, other) => Math.min(least, other), rank);
    const [highest, ...lower] = [...new Set(above.map(peakOf))].sort((a, b) => a - b);
    const absorbed = lower.filter((peak) => !isClear(highestFirst[peak], place));
    // The absorbed groups touch the others only through this place, so they join the group that this place is in.
    const joined = [peakOf(rank), ...absorbed, ...(absorbed.includes(peakOf(rank)) ? [highest] : [])];
    for (const peak of joined) towardsPeak[peak] = Math.min(...joined);
  });
  const groups: number[][] = highestFirst.map(() => []);
  for (const [rank, place] of highestFirst.entries()) groups[peakOf(rank)].push(place);
  return groups.filter(({ length }) => length > 0);
}

/** Two peaks stay in separate groups if z dips by this much between them. */
const CLEAR_DIP = 1.5;

/** Groups places by z alone, for amounts that are not counts. Each group begins with its peak. */
export function groupByScore(places: number[], z: Float64Array, neighbours: Neighbours, sign: number): number[][] {
  const highestFirst = places.toSorted((a, b) => sign * (z[b] - z[a]) || a - b);
  return flood(highestFirst, neighbours, (peak, saddle) => sign * (z[peak] - z[saddle]) >= CLEAR_DIP);
}

/**
 * Groups places by their counts, each group with its peak first. With `sign` -1, valleys take the place of peaks.
 * `whole` is the test of the whole period.
 */
export function groupPlaces(members: number[], whole: HotCells, sign: number): number[][] {
  const { space, study, undivided, clump, exposure, placeCount, totals } = whole;
  const { neighbours } = study;
  // A rate is converted to the count of a place of mean size, so that the standard error of a count applies.
  const levelOf = (place: number) => (study.values[place] * exposure) / placeCount;
  // A place's height averages its own count with its block's mean. Counts alone are noisy, and blocks blur peaks
  // together.
  const heights = new Float64Array(study.places.length);
  for (const place of members) {
    const size = neighbours.sumAround(place, (other) => study.places[other]);
    heights[place] = (levelOf(place) + neighbours.sumAround(place, levelOf) / size) / 2;
  }
  const touching = { of: (place: number) => [...neighbours.of(place), ...(space.acrossAntimeridian?.(place) ?? [])] };
  const split = (group: number[], { dip, errors }: typeof CLEAR) =>
    flood(group, touching, (peak, saddle) => {
      const [low, high] = [heights[peak], heights[saddle]].sort((a, b) => a - b);
      // Because of that smoothing, a height has about a third of the variance of a count.
      return low <= dip * high && high - low >= errors * Math.sqrt((clump * (high + low)) / 3);
    });
  const isLarge = (group: number[]) =>
    group.length >= LARGE.places &&
    group.reduce((sum, place) => sum + undivided.values[place], 0) >= LARGE.share * totals[0];
  const highestFirst = members.toSorted((a, b) => sign * (heights[b] - heights[a]) || a - b);
  return split(highestFirst, CLEAR).flatMap((group) => (isLarge(group) ? split(group, LARGE) : [group]));
}
