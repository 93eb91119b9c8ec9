// Where group A has more or less than its usual share: the Gi* of each place's surplus of A.
import betainc from '@stdlib/math-base-special-betainc';
import type { Rules } from '../../grid/rules.ts';
import { neighboursIn } from '../../grid/space/centre-neighbours.ts';
import type { ScoredSpace } from '../../grid/space/space.ts';
import { giStars, type Moments, momentsOf, type Study } from '../../statistics/getis-ord.ts';
import { ALLOWANCE } from '../../statistics/poisson.ts';
import { confidences, hopefulCells, twoSidedP } from '../../statistics/significance.ts';

const sumOf = (amounts: Float64Array) => amounts.reduce((sum, more) => sum + more, 0);

/**
 * The two-sided binomial p-value for a block with `a` events of A and `b` of B. The usual odds are first moved by
 * `ALLOWANCE` towards the tested side, so that a slight difference does not pass however many events there are.
 */
export function binomialP(isMore: boolean, a: number, b: number, usualOdds: number): number {
  const odds = isMore ? usualOdds * ALLOWANCE : usualOdds / ALLOWANCE;
  const [wanted, other, chance] = isMore ? [a, b, odds / (1 + odds)] : [b, a, 1 / (1 + odds)];
  return wanted === 0 ? 1 : Math.min(1, 2 * betainc(chance, wanted, other + 1));
}

/**
 * The scores of a comparison. Arrays are indexed by place, and only places with an event of either group are studied.
 */
export class Shares {
  readonly study: Study;
  readonly moments: Moments;
  readonly totals: [a: number, b: number];
  /** The sums over each place's block. */
  readonly blockA: Float64Array;
  readonly blockB: Float64Array;
  /** NaN outside the study area. */
  readonly z: Float64Array;
  readonly confidence: Int8Array;

  constructor(
    readonly space: ScoredSpace,
    readonly a: Float64Array,
    readonly b: Float64Array,
    readonly rules: Pick<Rules, 'test' | 'correction' | 'near'>,
  ) {
    this.totals = [sumOf(a), sumOf(b)];
    const share = this.totals[0] / (this.totals[0] + this.totals[1]);
    const places = Uint8Array.from(a, (own, place) => Number(own + b[place] > 0));
    const values = a.map((own, place) => {
      const both = own + b[place];
      return both > 0 ? (own - share * both) / Math.sqrt(share * (1 - share) * both) : 0;
    });
    const neighbours = neighboursIn(space, rules.near, places, 1);
    this.study = { values, places, steps: new Map([[0, [0]]]), counted: null, neighbours };
    const studied = values.filter((_, place) => places[place]);
    this.moments = momentsOf(studied, studied.length);
    this.z = giStars(this.study, this.moments);
    [this.blockA, this.blockB] = [a, b].map((own) => neighbours.sumAll(own, new Float64Array(own.length)));
    const cells = hopefulCells(this.z);
    const p = Float64Array.from(cells, (place) => this.p(place));
    this.confidence = confidences(this.z, { cells, p }, this.moments.n, rules.correction);
  }

  p(place: number): number {
    const normal = twoSidedP(this.z[place]);
    if (this.rules.test === 'normal') return normal;
    const usualOdds = this.totals[0] / this.totals[1];
    return Math.max(normal, binomialP(this.z[place] > 0, this.blockA[place], this.blockB[place], usualOdds));
  }

  /** The ratio of `a` to `b`, divided by that of the whole map. Null if `b` is 0. */
  ratio(a: number, b: number): number | null {
    return b === 0 ? null : a / b / (this.totals[0] / this.totals[1]);
  }

  /** A line of the `csv` format. */
  describe(place: number) {
    const [a, b] = [this.blockA[place], this.blockB[place]];
    return {
      ...{ ...this.space.key(place), ...this.space.extent(place) },
      ...{ a: this.a[place], b: this.b[place], neighbour_a: a, neighbour_b: b, ratio: this.ratio(a, b) },
      ...{ z: this.z[place], p: this.p(place), confidence: this.confidence[place] },
    };
  }
}
