// Samples the rest of a file for the columns of time or place that are empty in its head.
import { wordsOf } from '../../base/words.ts';
import type { Table } from '../read/layout.ts';
import { isPlaceholder } from './cells.ts';
import { namesAPlace } from './names.ts';
import { CLOCK_WORD, paperworkScore, TIME_WORD } from './time-names.ts';

const VALUES_TO_JUDGE = 50;

/** Returns the rows to add to the head. `runs` is not begun unless some column needs it. */
export async function laterRows(
  { columns, rows }: Pick<Table, 'columns' | 'rows'>,
  runs: AsyncIterable<string[][]>,
): Promise<string[][]> {
  const mayMatter = (name: string) =>
    namesAPlace(name) ||
    (paperworkScore(name) === 0 && [TIME_WORD, CLOCK_WORD].some((word) => word.test(wordsOf(name))));
  const isFilled = (row: string[], column: number) =>
    !isPlaceholder(row[column] ?? '') && row[column] !== columns[column];
  const blank = [...columns.keys()].filter(
    (column) => !rows.some((row) => isFilled(row, column)) && mayMatter(columns[column]),
  );
  const found: string[][] = [];
  if (blank.length === 0) return found;
  const counts = blank.map(() => 0);
  for await (const run of runs) {
    // A sample may begin inside a quoted field, and such a row has the wrong number of cells.
    for (const row of run.filter(({ length }) => length === columns.length)) {
      const news = [...blank.keys()].filter((at) => counts[at] < VALUES_TO_JUDGE && isFilled(row, blank[at]));
      for (const at of news) counts[at]++;
      if (news.length > 0) found.push(row);
    }
    if (counts.every((count) => count === VALUES_TO_JUDGE)) break;
  }
  return found;
}
