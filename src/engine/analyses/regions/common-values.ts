// Sums up rows by the commonest values of each column that has few.
import type { RowTable } from './row-table.ts';
import { keyOfValue } from './value-groups.ts';

export interface CommonValues {
  column: string;
  /** The commonest first. An empty value is among them. */
  values: { text: string; count: number }[];
  others: number;
}

const MOST_VALUES = 40;
const LISTED = 4;

/** Columns of position and time are left out, as are those in which few values repeat. */
export function commonValues({ columns, used }: RowTable, rows: string[][]): CommonValues[] {
  return columns.flatMap((column, at) => {
    const [counts, keys] = [new Map<string, { text: string; count: number }>(), new Map<string, string>()];
    for (const row of used.includes(column) ? [] : rows) {
      const text = row[at].trim();
      const key = keys.get(text) ?? keyOfValue(text);
      const known = counts.get(key) ?? { text, count: 0 };
      known.count++;
      keys.set(text, key);
      if (counts.set(key, known).size > MOST_VALUES) return [];
    }
    const values = [...counts.values()].sort((a, b) => b.count - a.count || (a.text < b.text ? -1 : 1));
    if (!values.some(({ text }) => text !== '') || values.length > Math.max(2, rows.length / 3)) return [];
    const others = values.slice(LISTED).reduce((sum, { count }) => sum + count, 0);
    return { column, values: values.slice(0, LISTED), others };
  });
}
