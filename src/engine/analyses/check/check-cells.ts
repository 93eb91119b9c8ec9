import { DEFAULT_TOP, type Options } from '../../base/options/table.ts';
import { Squares } from '../../grid/space/squares.ts';
import type { Answer, AnswerLine } from '../../input/course-answer.ts';
import { NEIGHBOUR_RULES } from '../../output/notes.ts';
import { giStar } from '../../statistics/getis-ord.ts';
import { HotCells } from '../../statistics/hot-cells.ts';
import { rankCells, type Scores } from '../../statistics/ranking.ts';
import { type AnswerCheck, compareLines, isClose } from './differences.ts';
import { cellKey } from './graded-lines.ts';

/** Testing for each common mistake recomputes Gi* for all cells, which is too slow above this size. */
const MOST_CELLS_TO_RETRY = 2_000_000;

/** Gi* as it would be with each cell's own count left out of its sum, and the block size w reduced by `fewer`. */
function withoutSelf(hot: HotCells, fewer: number): Scores {
  const { space, occupied, rules, study, moments } = hot;
  const z = hot.z.map((score, cell) =>
    Number.isNaN(score) ? score : giStar(hot.blockSum(cell) - study.values[cell], hot.blockSize(cell) - fewer, moments),
  );
  return { z, space, occupied, rules };
}

/** Whether the lines are the ranking that these scores give, allowing ties in any order. */
function ranksAlike(lines: AnswerLine[], scores: Scores, cold: boolean | undefined, withValues = true): boolean {
  const ranked = rankCells(scores, { top: lines.length, cold });
  const fits = ({ key, value }: AnswerLine, at: number) => {
    const [x, y, step] = key.split(',').map(Number);
    const place = scores.space instanceof Squares ? scores.space.placeAt(x, y) : -1;
    const z = place < 0 ? Number.NaN : scores.z[(step - 1) * scores.space.size + place];
    return isClose(z, scores.z[ranked[at]]) && (!withValues || value === null || isClose(value, z));
  };
  return new Set(lines.map(({ key }) => key)).size === lines.length && lines.every(fits);
}

function likelyCause(lines: AnswerLine[], expected: AnswerLine[], hot: HotCells, cold?: boolean): string | null {
  if (ranksAlike(lines, hot, cold)) {
    return lines.every(({ key }, at) => key === expected[at]?.key)
      ? `The lines are right, but there are ${lines.length} of them and not ${expected.length}.`
      : 'Cells with equal z are in another order. Ties go by x descending, then y ascending, then step descending.';
  }
  if (hot.z.length > MOST_CELLS_TO_RETRY) return null;
  const neighbours = hot.rules.neighbours === 'all' ? 'occupied' : 'all';
  const other = new HotCells(hot.grid, hot.tally, { ...hot.rules, neighbours });
  if (ranksAlike(lines, other, cold))
    return `It uses the other neighbour rule, "${neighbours}". ${NEIGHBOUR_RULES[neighbours]}`;
  for (const scored of [hot, other]) {
    if (![1, 0].some((fewer) => ranksAlike(lines, withoutSelf(scored, fewer), cold))) continue;
    const also = scored === other ? ` It also uses the other neighbour rule, "${neighbours}".` : '';
    return `The cell itself was left out of its block. Gi* sums all 27 cells, the middle one included.${also}`;
  }
  const isRounded = lines.every(({ value }, at) => Math.abs((value ?? Infinity) - (expected[at]?.value ?? 0)) < 0.05);
  return isRounded && ranksAlike(lines, hot, cold, false)
    ? 'The cells are right, and z is near: it may have been rounded.'
    : null;
}

/** Compares with the top 50 cells, or with as many as the answer has if it is longer, unless `top` is given. */
export function checkCells({ lines }: Answer, hot: HotCells, { top, cold }: Options<'ranking'> = {}): AnswerCheck {
  const expected = rankCells(hot, { top: top ?? Math.max(DEFAULT_TOP, lines.length), cold }).map((cell) => ({
    key: cellKey(hot, cell),
    value: hot.z[cell],
  }));
  const differences = compareLines(lines, expected);
  return {
    lines: lines.length,
    differences,
    cause: differences.length > 0 ? likelyCause(lines, expected, hot, cold) : null,
  };
}
