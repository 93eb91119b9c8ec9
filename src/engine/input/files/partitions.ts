// Turns folders named key=value, as Hive and Spark write them, into columns of the files inside.
import type { Table } from '../read/layout.ts';

const HIVE_NULL = '__HIVE_DEFAULT_PARTITION__';

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Appends the partition columns after the file's own. A key that has the name of an existing column is left out. */
export function withPartition(table: Table, path: string): Table {
  const { columns, format, rows, known } = table;
  const pairs = new Map<string, string>();
  for (const folder of path.split(/[\\/]/).slice(0, -1)) {
    const [key, value] = (/^([^=]+)=(.*)$/.exec(folder)?.slice(1) ?? []).map(unescaped);
    if (key && !columns.some((name) => name.toLowerCase() === key.toLowerCase()))
      pairs.set(key, value === HIVE_NULL ? '' : value);
  }
  if (pairs.size === 0 || known) return table;
  const partition = [...pairs.values()];
  return {
    ...table,
    format: { ...format, partition },
    columns: [...columns, ...pairs.keys()],
    rows: rows.map((row) => [...columns.map((_, at) => row[at] ?? ''), ...partition]),
  };
}
