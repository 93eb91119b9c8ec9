// Joins hot places into groups, and splits a group between its clear peaks.
import type { Neighbours } from '../space/space.ts';

/** A peak is clear if the way to a higher one dips to this share of it, and by this many standard errors. */
const [DIP, DIP_ERRORS] = [0.7, 3];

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
 * the lower one is absorbed unless its peak is clear. With `sign` -1, valleys are the peaks.
 */
export function groupPlaces({ isHot, totals, places, neighbours, clump }: Landscape, sign: number): number[][] {
  const hot = [...isHot.keys()].filter((place) => isHot[place]);
  const studied = places.reduce((sum, one) => sum + one, 0);
  const average = totals.reduce((sum, total) => sum + total, 0) / studied;
  // Half its own count and half its block's mean: raw counts are ragged, and blocks alone blur peaks together.
  const heights = new Float64Array(isHot.length);
  for (const place of hot) {
    const [sum, size] = [totals, places].map((amounts) => neighbours.sumAround(place, (other) => amounts[other]));
    heights[place] = (totals[place] + sum / size) / 2;
  }
  const isClear = (peak: number, saddle: number) => {
    const [low, high] = [heights[peak], heights[saddle]].sort((a, b) => a - b);
    // A height varies about a third as much as a count.
    const isBeyondChance = high - low >= DIP_ERRORS * Math.sqrt((clump * (high + low)) / 3);
    return low <= DIP * high && isBeyondChance && sign * (heights[peak] - average) > 0;
  };

  const higherFirst = (a: number, b: number) => sign * (heights[b] - heights[a]) || a - b;
  const towardsPeak = new Int32Array(isHot.length).fill(-1);
  const peakOf = (place: number) => {
    let at = place;
    while (towardsPeak[at] !== at) at = towardsPeak[at] = towardsPeak[towardsPeak[at]];
    return at;
  };
  for (const place of hot.sort(higherFirst)) {
    const above = neighbours.of(place).filter((other) => other >= 0 && towardsPeak[other] >= 0);
    towardsPeak[place] = above.sort(higherFirst)[0] ?? place;
    const [highest, ...lower] = [...new Set(above.map(peakOf))].sort(higherFirst);
    for (const peak of lower) if (!isClear(peak, place)) towardsPeak[peak] = highest;
  }
  const groups = new Map<number, number[]>();
  for (const place of hot) {
    const group = groups.get(peakOf(place)) ?? [];
    groups.set(peakOf(place), group);
    group.push(place);
  }
  return [...groups.values()];
}
