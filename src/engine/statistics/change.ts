// Tests for change in a place's share of the events. Gi* z-scores cannot, since blocks of adjacent steps overlap.
import { mannKendall, type Trend } from './mann-kendall.ts';
import { ALLOWANCE } from './poisson.ts';
import { twoSidedP } from './significance.ts';

/** `sums` are a place's events and `totals` the whole map's, for each step that has any. */
export interface Shares {
  sums: Float64Array;
  totals: Float64Array;
  clump: number;
}

const sumOf = (values: Float64Array, from = 0, to = values.length) =>
  values.subarray(from, to).reduce((sum, value) => sum + value, 0);

export function shareTrend({ sums, totals }: Shares): Trend {
  return mannKendall(sums.map((sum, at) => sum / totals[at]));
}

/** The signed root of the binomial deviance of `part` in `all`, given `share`. Near normal even for few events. */
function rootDeviance(part: number, all: number, share: number): number {
  const term = (seen: number, expected: number) => (seen > 0 ? seen * Math.log(seen / expected) : 0);
  const deviance = 2 * (term(part, all * share) + term(all - part, all * (1 - share)));
  return Math.sign(part - all * share) * Math.sqrt(Math.max(0, deviance));
}

/**
 * Confirms a Mann-Kendall trend: the last third's share must differ from the first's significantly and by a quarter.
 * Ranks cannot tell a slight drift from a large one, and on sparse counts mistake a busier map for a larger share.
 */
export function isBorneOut({ sums, totals, clump }: Shares, sign: number): boolean {
  const third = Math.round(sums.length / 3);
  const ends = (values: Float64Array) => [sumOf(values, 0, third), sumOf(values, values.length - third)];
  const [[early, late], [earlyTotal, lateTotal]] = [ends(sums), ends(totals)];
  const ratio = late / lateTotal / (early / earlyTotal);
  const z = rootDeviance(late, early + late, lateTotal / (earlyTotal + lateTotal)) / Math.sqrt(clump);
  return ratio ** sign >= ALLOWANCE && z * sign >= 1.96;
}

/** The p-value for the last `run` steps having a share a quarter above (sign 1) or below (-1) the earlier steps'. */
export function shiftP({ sums, totals, clump }: Shares, run: number, sign: number): number {
  const start = sums.length - run;
  if (start < 1 || run < 1) return 1;
  const [before, totalBefore] = [sumOf(sums, 0, start), sumOf(totals, 0, start)];
  // Pearson's statistic measures overdispersion, so a place that always fluctuated needs stronger evidence.
  let pearson = 0;
  for (let at = 0; at < start && before > 0; at++) {
    const expected = (before * totals[at]) / totalBefore;
    pearson += (sums[at] - expected) ** 2 / expected;
  }
  const odds = (sumOf(totals, start) / totalBefore) * ALLOWANCE ** sign;
  const spread = Math.sqrt(Math.max(clump, pearson / Math.max(1, start - 1)));
  const z = rootDeviance(sumOf(sums, start), sumOf(sums), odds / (1 + odds)) / spread;
  return z * sign > 0 ? twoSidedP(z) : 1;
}
