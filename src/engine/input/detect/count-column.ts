// Notices a table whose rows are already counts, such as one row for each place and week.
import { mention } from '../../base/options/mention.ts';
import { excerpt, wordsOf } from '../../base/words.ts';
import type { Table } from '../read/layout.ts';
import { share, valuesOf } from './cells.ts';

const EVENT = '(?:event|incident|case|crime|crash|accident|trip|record|report|call)';
const COUNT_HEADER = new RegExp(
  `^(?:counts?|cnt|n|freq(?:uency)?|anzahl|cantidad|quantidade|aantal|${EVENT}e?s? count|(?:(?:n|num|number|no|count|total)(?: of)? )?${EVENT}e?s)$`,
);

export function countColumnNotes(table: Table): string[] {
  const holdsCounts = (column: number) => {
    const values = valuesOf(table, column);
    return share(values, (one) => /^\d+(?:\.0+)?$/.test(one)) > 0.95 && share(values, (one) => Number(one) > 1) > 0.1;
  };
  const name = table.columns.find((one, at) => table.named && COUNT_HEADER.test(wordsOf(one)) && holdsCounts(at));
  if (name === undefined) return [];
  return [
    `The column "${excerpt(name, 40)}" looks like a number of events, but each row was counted as one. If rows are counts, add that column up${mention('weight')}.`,
  ];
}
