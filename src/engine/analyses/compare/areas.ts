// Joins the places where a comparison is significant into areas.
import { type Bounds, emptyBounds, unionBounds } from '../../base/geometry.ts';
import { stateOf } from '../../statistics/patterns.ts';
import { groupByScore } from '../spots/group.ts';
import { binomialP, type Shares } from './shares.ts';

export interface FoundArea {
  /** Whether A has more than its usual share there, or less. */
  side: 'more' | 'less';
  places: number[];
  peak: number;
  /** The place that differs most by itself. */
  leader: number;
  bounds: Bounds;
  a: number;
  b: number;
  /** A to B, against the whole map's. Null with no B. */
  ratio: number | null;
  /** Its own places would show no difference, so the counts are those of its peak's block. */
  isHollow: boolean;
}

/** The strongest first. */
export function findAreas(shares: Shares): FoundArea[] {
  const { space, z, confidence, study } = shares;
  const areas = [1, -1].flatMap((sign) => {
    const significant = [...z.keys()].filter((place) => stateOf(confidence[place]) === sign);
    return groupByScore(significant, z, study.neighbours, sign).map((places): FoundArea => {
      const [peak] = places;
      const leader = places.reduce((best, place) =>
        sign * study.values[place] > sign * study.values[best] ? place : best,
      );
      const own = [shares.a, shares.b].map((amounts) => places.reduce((sum, place) => sum + amounts[place], 0));
      const isHollow = binomialP(sign > 0, own[0], own[1], shares.totals[0] / shares.totals[1]) > 0.05;
      const [a, b] = isHollow ? [shares.blockA[peak], shares.blockB[peak]] : own;
      const bounds = places.reduce((all, place) => unionBounds(all, space.bounds(place)), emptyBounds());
      return {
        side: sign > 0 ? 'more' : 'less',
        places,
        peak,
        leader,
        bounds,
        a,
        b,
        ratio: shares.ratio(a, b),
        isHollow,
      };
    });
  });
  return areas.sort((one, other) => Math.abs(z[other.peak]) - Math.abs(z[one.peak]));
}
