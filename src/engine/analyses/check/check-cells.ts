import { DEFAULT_TOP, type Options } from '../../base/options/table.ts';
import { Squares } from '../../grid/space/squares.ts';
import { describeFaults } from '../../input/answer/form.ts';
import type { Answer } from '../../input/course-answer.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import { rankCells } from '../../statistics/ranking.ts';
import { likelyCause } from './cell-causes.ts';
import { inCellNumbers } from './cell-numbers.ts';
import { type AnswerCheck, compareLines } from './differences.ts';
import { cellKey } from './graded-lines.ts';

/** Compares with the top 50 cells, or with as many as the answer has if it is longer, unless `top` is given. */
export function checkCells(answer: Answer, hot: HotCells, { top, cold }: Options<'ranking'> = {}): AnswerCheck {
  const { lines, faults } = hot.space instanceof Squares ? inCellNumbers(answer, hot.space) : answer;
  const read = lines.filter(({ isRead }) => isRead);
  const expected = rankCells(hot, { top: top ?? Math.max(DEFAULT_TOP, read.length), cold }).map((cell) => ({
    key: cellKey(hot, cell),
    value: hot.z[cell],
  }));
  const differences = compareLines(lines, expected);
  return {
    lines: lines.length,
    differences,
    form: describeFaults(faults),
    cause: differences.length > 0 ? likelyCause(read, expected, hot, cold) : null,
  };
}
