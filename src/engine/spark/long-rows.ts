// The rule of input/read/long-rows.ts for rows with too many fields, in SQL over a line's array `field`.
import { type Layout, placeColumns } from '../input/read/layout.ts';
import { CELL, type Movable, splitsNumbers } from '../input/read/long-rows.ts';
import { sqlString } from './sql-text.ts';

const matches = (cell: string, pattern: string) =>
  `coalesce(btrim(${cell}, ${sqlString(' \t"')}), '') RLIKE ${sqlString(pattern)}`;

const mayBeSplit = (layout: Layout, columns: number[]) => `if(${matches('field[i]', CELL.whole)},
        ${splitsNumbers(layout) ? matches('field[i + 1]', CELL.restOfNumber) : 'false'},
        i NOT IN (${columns.join(', ')}) AND NOT ${matches('field[i]', CELL.complete)})`;

export function furtherInDoubtSql(layout: Layout, column: number, mostFields: number): string {
  const from = Math.max(...placeColumns(layout.place)) + 1;
  if (from > column) return 'false';
  return `size(field) > ${mostFields} AND exists(sequence(${from}, ${column}), i -> ${mayBeSplit(layout, [-1])})`;
}

export function mayHaveMovedSql(layout: Layout, { columns, from, likenesses }: Movable, mostFields: number): string {
  const last = Math.max(...columns);
  const rivals = likenesses.map(({ quantifier, own, rival }) => {
    const applies = columns.map((column) => matches(`field[${column}]`, own));
    return `WHEN ${applies.join(quantifier === 'every' ? ' AND ' : ' OR ')}
        THEN exists(sequence(${last + 1}, ${last} + size(field) - ${mostFields}), i -> ${matches('field[i]', rival)})`;
  });
  return `CASE WHEN size(field) <= ${mostFields} THEN false
      WHEN NOT exists(sequence(${from}, ${last}), i -> ${mayBeSplit(layout, columns)}) THEN false
      ${rivals.join('\n      ')} END`;
}
