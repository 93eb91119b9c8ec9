import Papa from 'papaparse';

export type CsvValue = string | number | null;

/** Matches text that a spreadsheet would run as a formula. Numbers and lists of numbers are harmless and exempt. */
const FORMULA =
  /^(?![-+]?[\d.][\d.,\s]*(?:e[-+]?\d+)?(?:[,\s]+[-+]?[\d.]+(?:e[-+]?\d+)?)*(?: \(repeat\))?$)\s*[=+\-@\t\r]/i;

export function asText(text: string): string {
  return FORMULA.test(text.slice(0, 200)) || (text.length > 200 && /^\s*[=+\-@]/.test(text)) ? `'${text}` : text;
}

export function csvLines(rows: CsvValue[][], delimiter = ','): string {
  if (rows.length === 0) return '';
  const safe = rows.map((row) => row.map((value) => (typeof value === 'string' ? asText(value) : value)));
  return `${Papa.unparse(safe, { newline: '\n', delimiter })}\n`;
}

export function* inGroups<Item>(items: Iterable<Item>, size = 2000): Generator<Item[]> {
  let group: Item[] = [];
  for (const item of items) {
    if (group.push(item) < size) continue;
    yield group;
    group = [];
  }
  if (group.length > 0) yield group;
}

export function* csvOf<Item>(
  columns: string[],
  items: Iterable<Item>,
  rowOf: (item: Item) => Record<string, CsvValue>,
): Generator<string> {
  yield csvLines([columns]);
  for (const group of inGroups(items)) yield csvLines(group.map(rowOf).map((row) => columns.map((name) => row[name])));
}
