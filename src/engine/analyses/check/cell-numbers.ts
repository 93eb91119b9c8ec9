// Turns cells that were written in degrees, or with their columns in another order, into those that were meant.
import { isDegrees } from '../../base/geometry.ts';
import type { Squares } from '../../grid/space/squares.ts';
import type { Fault } from '../../input/answer/form.ts';
import type { Answer, GivenLine } from '../../input/course-answer.ts';

/** Where x, y and the step may stand. The right order comes first. */
const ORDERS = [
  [0, 1, 2],
  [1, 0, 2],
  [1, 2, 0],
  [2, 1, 0],
  [0, 2, 1],
  [2, 0, 1],
];
/** A corner such as 40.73 may fall a hair short of its own cell once it is divided. */
const HAIR = 1e-3;

function cellOf({ key }: GivenLine, order: number[], { spec }: Squares): { cell: number[]; fault?: Fault } {
  const numbers = key.split(',').map(Number);
  const [x, y, step] = order.map((column) => numbers[column]);
  if (Number.isInteger(x) && Number.isInteger(y)) return { cell: [x, y, step] };
  return isDegrees(x, y)
    ? { cell: [Math.floor(x / spec.lon.size + HAIR), Math.floor(y / spec.lat.size + HAIR), step], fault: 'degrees' }
    : { cell: [Math.floor(x), Math.floor(y), step], fault: 'fractions' };
}

export function inCellNumbers(answer: Answer, squares: Squares): Answer {
  const read = answer.lines.filter(({ isRead }) => isRead);
  const fits = (order: number[]) =>
    read.filter((line) => {
      const [x, y, step] = cellOf(line, order, squares).cell;
      return squares.placeAt(x, y) >= 0 && Number.isInteger(step);
    }).length >
    read.length / 2;
  const order = ORDERS.find(fits) ?? ORDERS[0];
  const faults = [...answer.faults];
  const lines = answer.lines.map((line) => {
    if (!line.isRead) return line;
    const { cell, fault } = cellOf(line, order, squares);
    if (fault) faults.push({ ...line, fault });
    if (order !== ORDERS[0]) faults.push({ ...line, fault: 'columnOrder' });
    return { ...line, key: cell.join() };
  });
  return { ...answer, lines, faults };
}
