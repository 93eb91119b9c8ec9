import { DEFAULT_TOP, type Options } from '../base/options/table.ts';
import type { HotCells } from './hot-cells.ts';

export type Scores = Pick<HotCells, 'z' | 'space' | 'occupied' | 'rules'>;

/** By z descending; ties in the space's order, then by step descending. */
export function orderOf({ z, space }: Scores, sign: number): (a: number, b: number) => number {
  return (a, b) => sign * (z[b] - z[a]) || space.compare(a % space.size, b % space.size) || b - a;
}

export function isRanked({ z, occupied, rules }: Scores, cell: number): boolean {
  return !Number.isNaN(z[cell]) && (rules.ranksEmpty || occupied[cell] === 1);
}

export function rankOf(hot: Scores, cell: number, cold: boolean): number | null {
  if (!isRanked(hot, cell)) return null;
  const { z } = hot;
  const sign = cold ? -1 : 1;
  const order = orderOf(hot, sign);
  let rank = 1;
  for (let other = 0; other < z.length; other++)
    if (sign * z[other] >= sign * z[cell] && isRanked(hot, other) && order(other, cell) < 0) rank++;
  return rank;
}

export function rankCells(hot: Scores, { top = DEFAULT_TOP, cold = false }: Options<'ranking'> = {}): number[] {
  const { z } = hot;
  const sign = cold ? -1 : 1;
  const wanted = top === 'all' ? Infinity : Number(top);
  const order = orderOf(hot, sign);

  // Collect candidates and periodically drop all but the best, which takes linear time for a short list.
  const best: number[] = [];
  const trim = () => {
    best.sort(order).length = Math.min(best.length, wanted);
  };
  let worst = -1;
  let bar = -Infinity;
  for (let cell = 0; cell < z.length; cell++) {
    const score = sign * z[cell];
    if (!(score >= bar) || !isRanked(hot, cell) || (score === bar && order(cell, worst) > 0)) continue;
    if (best.push(cell) < 2 * wanted + 1024) continue;
    trim();
    worst = best[wanted - 1];
    bar = sign * z[worst];
  }
  trim();
  return best;
}
