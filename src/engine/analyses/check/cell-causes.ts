// Finds the common mistakes that would give a wrong list of cells.
import { Squares } from '../../grid/space/squares.ts';
import type { AnswerLine } from '../../input/course-answer.ts';
import { NEIGHBOUR_RULES } from '../../output/notes.ts';
import { giStar } from '../../statistics/getis-ord.ts';
import { HotCells } from '../../statistics/hot-cells.ts';
import { rankCells, type Scores } from '../../statistics/ranking.ts';
import { isClose } from './differences.ts';

/** Testing for a mistake in the statistic recomputes Gi* for all cells, which is too slow above this size. */
const MOST_CELLS_TO_RETRY = 2_000_000;
/** Fewer lines than this may fit a shifted ranking by chance. */
const FEWEST_TO_SHIFT = 5;

type Cell = [x: number, y: number, step: number];

/** One way to go about a part of the job, and the mistakes in it. The right way has none. */
type Way<How> = [how: How, ...mistakes: string[]];

const FROM_ZERO = 'Days were counted from 0. The first is 1.';
const TRUNCATED =
  'Coordinates were truncated, as by toInt or a cast, so negative cell numbers are 1 too high. Round down with floor.';
const REVERSED = 'The order is reversed. The first line is the one that ranks highest.';
const WRONG_END =
  'The order is reversed, so these are the cells at the other end of the ranking. Turn the sort round before taking the top.';
const WITHOUT_SELF = 'The cell itself was left out of its block. Gi* sums all 27 cells, the middle one included.';

const floored = (number: number) => (number < 0 ? number - 1 : number);

/** Each gives the cell that was meant. */
const NUMBERINGS: Way<(cell: Cell) => Cell>[] = [
  [(cell) => cell],
  [([x, y, step]) => [x, y, step + 1], FROM_ZERO],
  [([x, y, step]) => [floored(x), floored(y), step], TRUNCATED],
  [([x, y, step]) => [floored(x), floored(y), step + 1], TRUNCATED, FROM_ZERO],
];

/** Another numbering also moves the study area's edge and the points on a cell's edge, and with them z a little. */
const isNear = (a: number, b: number) => Math.abs(a - b) <= 0.02 * Math.abs(b);

/** Gi* as it would be with each cell's own count left out of its sum, and the block size w reduced by `fewer`. */
function withoutSelf(hot: HotCells, fewer: number): Scores {
  const { space, occupied, rules, study, moments } = hot;
  const z = hot.z.map((score, cell) =>
    Number.isNaN(score) ? score : giStar(hot.blockSum(cell) - study.values[cell], hot.blockSize(cell) - fewer, moments),
  );
  return { z, space, occupied, rules };
}

function* scorings(hot: HotCells): Generator<Way<Scores>> {
  yield [hot];
  if (hot.z.length > MOST_CELLS_TO_RETRY) return;
  const neighbours = hot.rules.neighbours === 'all' ? 'occupied' : 'all';
  const other = new HotCells(hot.grid, hot.tally, { ...hot.rules, neighbours });
  const rule = `the other neighbour rule, "${neighbours}".`;
  yield [other, `It uses ${rule} ${NEIGHBOUR_RULES[neighbours]}`];
  for (const fewer of [1, 0]) yield [withoutSelf(hot, fewer), WITHOUT_SELF];
  for (const fewer of [1, 0]) yield [withoutSelf(other, fewer), WITHOUT_SELF, `It also uses ${rule}`];
}

function orderings(scores: Scores, top: number, cold = false): Way<number[]>[] {
  const ranked = rankCells(scores, { top, cold });
  return [[ranked], [ranked.toReversed(), REVERSED], [rankCells(scores, { top, cold: !cold }), WRONG_END]];
}

function scoreOf({ space, z }: Scores, [x, y, step]: Cell): number {
  const place = space instanceof Squares ? space.placeAt(x, y) : -1;
  return place < 0 ? Number.NaN : z[(step - 1) * space.size + place];
}

const cellOf = ({ key }: AnswerLine) => key.split(',').map(Number) as Cell;

/** The mistakes that give these lines, with ties in any order. Empty if the right way does, and null if none does. */
function mistakesBehind(lines: AnswerLine[], hot: HotCells, cold?: boolean): string[] | null {
  const cells = lines.map(cellOf);
  const numberings = lines.length < FEWEST_TO_SHIFT ? NUMBERINGS.slice(0, 1) : NUMBERINGS;
  let approximate: string[] | null = null;
  for (const [scores, ...ofScores] of scorings(hot)) {
    for (const [ranked, ...ofOrder] of orderings(scores, lines.length, cold)) {
      for (const [meant, ...ofNumbers] of numberings) {
        const fits = (agree: typeof isClose) =>
          lines.every(({ value }, at) => {
            const z = scoreOf(scores, meant(cells[at]));
            return agree(z, scores.z[ranked[at]]) && (value === null || agree(value, z));
          });
        const mistakes = [...ofNumbers, ...ofOrder, ...ofScores];
        if (fits(isClose)) return mistakes;
        // A list that is nearly right as it stands is no evidence of another numbering.
        const needsShift = () => !cells.every((cell, at) => isNear(scoreOf(scores, cell), scores.z[ranked[at]]));
        if (!approximate && fits(isNear) && needsShift()) approximate = mistakes;
      }
    }
  }
  return approximate;
}

export function likelyCause(lines: AnswerLine[], expected: AnswerLine[], hot: HotCells, cold?: boolean): string | null {
  if (new Set(lines.map(({ key }) => key)).size < lines.length) return null;
  const mistakes = mistakesBehind(lines, hot, cold);
  if (mistakes?.length) return mistakes.join(' ');
  if (mistakes) {
    if (!lines.every(({ key }, at) => key === expected[at]?.key))
      return 'Cells with equal z are in another order. Ties go by x descending, then y ascending, then step descending.';
    return lines.length === expected.length
      ? null
      : `The lines are right, but there are ${lines.length} of them and not ${expected.length}.`;
  }
  const hasRightCells = lines.every((line, at) =>
    isClose(scoreOf(hot, cellOf(line)), expected[at]?.value ?? Number.NaN),
  );
  if (!hasRightCells) return null;
  const isRounded = ({ value }: AnswerLine, at: number) =>
    Math.abs((value ?? Infinity) - (expected[at].value ?? 0)) < 0.05;
  if (lines.every(isRounded)) return 'The cells are right, and z is near: it may have been rounded.';
  return lines.some(isRounded)
    ? null
    : 'The cells are right, but the fourth column is not their z. The graded file has only x,y,step.';
}
