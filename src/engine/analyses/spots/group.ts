// Joins hot places into groups, and splits a group between its clear peaks.
import type { Neighbours } from '../../grid/space/space.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';

/** A peak is clear if the way to a higher one dips to `dip` of it, and by `errors` standard errors. */
const CLEAR = { dip: 0.7, errors: 3 };
/** A group of so many places that holds such a share of the events is too large to act on, so there a slight dip will do. */
const LARGE = { places: 40, share: 0.05, dip: 0.9, errors: 2 };

/**
 * Lets the water fall from the highest place down. Each place joins its highest neighbour, and where two groups meet,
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
    // They meet only here, so they go with this place.
    const joined = [peakOf(rank), ...absorbed, ...(absorbed.includes(peakOf(rank)) ? [highest] : [])];
    for (const peak of joined) towardsPeak[peak] = Math.min(...joined);
  });
  const groups: number[][] = highestFirst.map(() => []);
  for (const [rank, place] of highestFirst.entries()) groups[peakOf(rank)].push(place);
  return groups.filter(({ length }) => length > 0);
}

/** Two peaks of z are apart if it dips by this much between them. */
const CLEAR_DIP = 1.5;

/** For amounts that are no counts, so that only z can tell peaks apart. Each group begins with its peak. */
export function groupByScore(places: number[], z: Float64Array, neighbours: Neighbours, sign: number): number[][] {
  const highestFirst = places.toSorted((a, b) => sign * (z[b] - z[a]) || a - b);
  return flood(highestFirst, neighbours, (peak, saddle) => sign * (z[peak] - z[saddle]) >= CLEAR_DIP);
}

/** Each group begins with its peak. With `sign` -1, valleys are the peaks. `whole` is the test of the whole period. */
export function groupPlaces(members: number[], whole: HotCells, sign: number): number[][] {
  const { space, study, undivided, clump, exposure, placeCount, totals } = whole;
  const { neighbours } = study;
  // A rate is shown as what a place of mean size would hold.
  const levelOf = (place: number) => (study.values[place] * exposure) / placeCount;
  // Half its own count and half its block's mean: raw counts are ragged, and blocks alone blur peaks together.
  const heights = new Float64Array(study.places.length);
  for (const place of members) {
    const size = neighbours.sumAround(place, (other) => study.places[other]);
    heights[place] = (levelOf(place) + neighbours.sumAround(place, levelOf) / size) / 2;
  }
  const touching = { of: (place: number) => [...neighbours.of(place), ...(space.acrossAntimeridian?.(place) ?? [])] };
  const split = (group: number[], { dip, errors }: typeof CLEAR) =>
    flood(group, touching, (peak, saddle) => {
      const [low, high] = [heights[peak], heights[saddle]].sort((a, b) => a - b);
      // A height varies about a third as much as a count.
      return low <= dip * high && high - low >= errors * Math.sqrt((clump * (high + low)) / 3);
    });
  const isLarge = (group: number[]) =>
    group.length >= LARGE.places &&
    group.reduce((sum, place) => sum + undivided.values[place], 0) >= LARGE.share * totals[0];
  const highestFirst = members.toSorted((a, b) => sign * (heights[b] - heights[a]) || a - b);
  return split(highestFirst, CLEAR).flatMap((group) => (isLarge(group) ? split(group, LARGE) : [group]));
}
