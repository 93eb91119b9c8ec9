// Gives each candidate its p, by the share of shuffles that have a score at least as high.
import type { Inputs } from '../analysis.ts';
import type { Circles } from './circles.ts';
import type { Observed } from './scan.ts';
import { shuffleTask } from './shuffles.ts';

const SHUFFLES = 999;
/** A score that `beaten` of the first `shuffles` reach has a p plainly above 0.2, and needs no more of them. */
const EARLY = { shuffles: 99, beaten: 40 };
/** A piece of shuffles is kept to about this many steps of work, so that Cancel is heard soon. */
const PIECE = { work: 4e7, memory: 2e6, most: 50 };

/** `scores` descend. */
export async function pValuesOf(
  scores: number[],
  observed: Observed,
  circles: Circles,
  compute: Inputs['compute'],
): Promise<number[]> {
  if (scores.length === 0) return [];
  const { totals, inWindows, all } = observed;
  const drawn = inWindows[inWindows.length - 1];
  const work = circles.neighbours.length * Math.min(1, drawn / totals.length) * inWindows.length + 10 * drawn;
  const piece = Math.max(
    1,
    Math.floor(Math.min(PIECE.most, PIECE.work / work, PIECE.memory / (totals.length * inWindows.length))),
  );
  const shuffle = (floor: number, from: number, to: number) =>
    compute(
      shuffleTask,
      { ...circles, totals, inWindows, all, floor },
      { from, to, piece, total: SHUFFLES, noun: 'shuffle' },
    );
  const beating = (highest: Float64Array, score: number) => highest.filter((other) => other >= score - 1e-9).length;

  const first = await shuffle(scores[scores.length - 1], 0, EARLY.shuffles);
  const open = scores.filter((score) => beating(first, score) < EARLY.beaten);
  const rest = open.length > 0 ? await shuffle(open[open.length - 1], EARLY.shuffles, SHUFFLES) : new Float64Array(0);
  let before = 0;
  return scores.map((score, at) => {
    const p =
      at < open.length
        ? (1 + beating(first, score) + beating(rest, score)) / (SHUFFLES + 1)
        : (1 + beating(first, score)) / (EARLY.shuffles + 1);
    before = Math.max(before, p);
    return before;
  });
}
