import { UsageError } from '../errors.ts';
import { excerpt } from '../words.ts';
import type { HotCells } from './hot-cells.ts';

export const DEFAULT_TOP = 50;

export interface Ranking {
  top?: number | 'all';
  /** Lowest z first. */
  cold?: boolean;
}

export function parseTop(text: string): number | 'all' {
  if (text === 'all') return text;
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new UsageError(`"${excerpt(text, 40)}" is not a number of cells. Give a whole number from 1, or all.`);
}

export type Scores = Pick<HotCells, 'z' | 'geometry' | 'occupied' | 'grid'>;

/** By z descending; ties by x descending, y ascending, step descending. */
function orderOf({ z, geometry }: Scores, sign: number): (a: number, b: number) => number {
  return (a, b) => sign * (z[b] - z[a]) || geometry.x(b) - geometry.x(a) || geometry.y(a) - geometry.y(b) || b - a;
}

/** From 1, or null for a cell that is not ranked. */
export function rankOf(hot: Scores, cell: number, cold: boolean): number | null {
  const { z, occupied, grid } = hot;
  if (Number.isNaN(z[cell]) || (grid.course && !occupied[cell])) return null;
  const sign = cold ? -1 : 1;
  const order = orderOf(hot, sign);
  let rank = 1;
  for (let other = 0; other < z.length; other++) {
    if (sign * z[other] >= sign * z[cell] && (!grid.course || occupied[other]) && order(other, cell) < 0) rank++;
  }
  return rank;
}

/** The course ranks only cells that hold a point. */
export function rankCells(hot: Scores, { top = DEFAULT_TOP, cold = false }: Ranking = {}): number[] {
  const { z, occupied, grid } = hot;
  const sign = cold ? -1 : 1;
  const wanted = top === 'all' ? Infinity : top;
  const order = orderOf(hot, sign);

  // Candidates gather, and now and then all but the best are dropped: linear time for a short list.
  const best: number[] = [];
  const trim = () => {
    best.sort(order).length = Math.min(best.length, wanted);
  };
  let worst = -1;
  let bar = -Infinity;
  for (let cell = 0; cell < z.length; cell++) {
    const score = sign * z[cell];
    if (!(score >= bar) || (grid.course && !occupied[cell]) || (score === bar && order(cell, worst) > 0)) continue;
    if (best.push(cell) < 2 * wanted + 1024) continue;
    trim();
    worst = best[wanted - 1];
    bar = sign * z[worst];
  }
  trim();
  return best;
}
