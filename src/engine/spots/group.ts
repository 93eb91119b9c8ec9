// Joins hot places into groups, and splits a group between its clear peaks.
import type { Neighbours } from '../space/space.ts';

/** A peak is clear if the way to a higher one dips to `dip` of it, and by `errors` standard errors. */
interface Clearness {
  dip: number;
  errors: number;
}

/** For peaks whose blocks overlap, for others, and for others within a group that would be too large to be of use. */
const NEAR: Clearness = { dip: 0.6, errors: 3 };
const APART: Clearness = { dip: 0.8, errors: 3 };
const IN_LARGE_GROUP: Clearness = { dip: 0.95, errors: 1 };
/** Times the average. A bump in the fringe of a hot spot is no peak. */
const LEAST_PEAK = 2;
const LARGE = { places: 40, share: 0.15 };

export interface Landscape {
  /** By place: 1 if it is ever hot. */
  isHot: Uint8Array;
  /** By place, over the whole period. */
  totals: Float64Array;
  /** By place: 1 in the study area. */
  places: Uint8Array;
  neighbours: Neighbours;
  clump: number;
}

/**
 * Lets the water fall from the highest place down. Each place joins its highest neighbour, and where two groups meet,
 * the lower one is absorbed unless its peak is clear.
 */
function flood(
  highestFirst: number[],
  neighbours: Neighbours,
  isClear: (peak: number, saddle: number, higher: number) => boolean,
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
    const absorbed = lower.filter((peak) => !isClear(highestFirst[peak], place, highestFirst[highest]));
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

/** Each group begins with its peak. With `sign` -1, valleys are the peaks. */
export function groupPlaces({ isHot, totals, places, neighbours, clump }: Landscape, sign: number): number[][] {
  const hot = [...isHot.keys()].filter((place) => isHot[place]);
  const total = totals.reduce((sum, more) => sum + more, 0);
  const average = total / places.reduce((sum, one) => sum + one, 0);
  // Half its own count and half its block's mean: raw counts are ragged, and blocks alone blur peaks together.
  const heights = new Float64Array(isHot.length);
  for (const place of hot) {
    const [sum, size] = [totals, places].map((amounts) => neighbours.sumAround(place, (other) => amounts[other]));
    heights[place] = (totals[place] + sum / size) / 2;
  }
  const split = (group: number[], whenApart: Clearness) =>
    flood(group, neighbours, (peak, saddle, higher) => {
      const block = neighbours.of(higher);
      const { dip, errors } = neighbours.of(peak).some((one) => one >= 0 && block.includes(one)) ? NEAR : whenApart;
      const [low, high] = [heights[peak], heights[saddle]].sort((a, b) => a - b);
      // A height varies about a third as much as a count.
      const isBeyondChance = high - low >= errors * Math.sqrt((clump * (high + low)) / 3);
      return low <= dip * high && isBeyondChance && (heights[peak] / average) ** sign >= LEAST_PEAK;
    });
  const isLarge = (group: number[]) =>
    group.length >= LARGE.places && group.reduce((sum, place) => sum + totals[place], 0) >= LARGE.share * total;
  hot.sort((a, b) => sign * (heights[b] - heights[a]) || a - b);
  return split(hot, APART).flatMap((group) => (isLarge(group) ? split(group, IN_LARGE_GROUP) : [group]));
}
