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
  /** The place that differs most when its neighbours are not counted. */
  leader: number;
  bounds: Bounds;
  a: number;
  b: number;
  /** The area's ratio of A to B, divided by that of the whole map. Null if it has no B events. */
  ratio: number | null;
  /**
   * True if the area's own places show no significant difference. `a` and `b` are then the sums over its peak's block.
   */
  isHollow: boolean;
}

/** Returns the areas, the strongest first. */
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
