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

/** By z descending; ties by x descending, y ascending, step descending. The course ranks only cells that hold a point. */
export function rankCells(
  hot: Pick<HotCells, 'z' | 'geometry' | 'occupied' | 'grid'>,
  { top = DEFAULT_TOP, cold = false }: Ranking = {},
): number[] {
  const { z, geometry, occupied, grid } = hot;
  const sign = cold ? -1 : 1;
  const wanted = top === 'all' ? Infinity : top;
  const order = (a: number, b: number) =>
    sign * (z[b] - z[a]) || geometry.x(b) - geometry.x(a) || geometry.y(a) - geometry.y(b) || b - a;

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
