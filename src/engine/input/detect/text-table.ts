// Parses the first bytes of delimited text into a table, detecting its separator, title lines and header.
import Papa from 'papaparse';
import { InputError } from '../../base/errors.ts';
import { HEAD_ROWS, LIMITS } from '../../base/limits.ts';
import { decodeText, startsWith, withUnixLineEnds } from '../../base/text/decoding.ts';
import { trimCell } from '../../base/text/number.ts';
import { formatCount } from '../../base/words.ts';
import type { Table } from '../read/layout.ts';
import { CR, LF } from '../read/row-splitter.ts';
import { best, isDate, isPlaceholder, isValue, median, share } from './cells.ts';
import { namesAPlace } from './names.ts';
import { withoutTrailingBlanks } from './role.ts';

/** Commas come last, so they lose ties: they occur inside values, and the others rarely do. */
const SEPARATORS = ['\t', ';', '|', ','];
const ROWS_TO_JUDGE = 60;

export interface TextRow {
  cells: string[];
  /** The number of lines before the row, and the number up to and including its last line. */
  linesAbove: number;
  linesThrough: number;
}

/** Parses text with Unix line ends, leaving out blank rows. */
export function parseRows(text: string, delimiter: string, most = Infinity): TextRow[] {
  const rows: TextRow[] = [];
  let lines = 0;
  let position = 0;
  const add = (cells: string[], end: number) => {
    const linesAbove = lines;
    for (let at = text.indexOf('\n', position); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) lines++;
    if (text[end - 1] !== '\n') lines++;
    position = end;
    if (cells.some((cell) => cell.trim() !== '')) rows.push({ cells, linesAbove, linesThrough: lines });
  };

  while (position < text.length && rows.length < most) {
    const offset = position;
    let brokenQuote = false;
    Papa.parse<string[]>(text.slice(offset), {
      delimiter,
      newline: '\n',
      fastMode: false,
      step: ({ data, errors, meta }, parser) => {
        brokenQuote = errors.length > 0;
        if (!brokenQuote) add(data, offset + meta.cursor);
        if (brokenQuote || rows.length >= most) parser.abort();
      },
    });
    if (!brokenQuote) break;
    // As in the scanner, a broken quote spoils its own line and no more.
    const end = text.indexOf('\n', position) + 1 || text.length;
    add(text.slice(position, end).replace('\n', '').split(delimiter), end);
  }
  return rows;
}

/** Matches the `54;47` left by splitting `8,54;47,37` at its decimal commas, which would pass for a position. */
const ACROSS_FIELDS = /^\d+ ?[;\t] ?-?\d+$/;

const valuesIn = ({ cells }: TextRow) =>
  cells.slice(0, 200).filter((cell) => isValue(cell) && !ACROSS_FIELDS.test(cell)).length;

/** Picks the separator that leaves the most cells holding an intact number, date or position. */
function chooseSeparator(text: string): string {
  const declared = /^"?sep=([,;|\t])/i.exec(text)?.[1];
  const present = SEPARATORS.filter((separator) => text.includes(separator));
  const score = (separator: string) => {
    const rows = parseRows(text, separator, ROWS_TO_JUDGE);
    const width = median(rows.map(({ cells }) => cells.length));
    const even = width < 2 ? 0 : rows.filter(({ cells }) => cells.length === width).length;
    const names = Math.max(0, ...rows.slice(0, 20).map(({ cells }) => Math.min(2, cells.filter(namesAPlace).length)));
    return (rows.reduce((sum, row) => sum + valuesIn(row), 0) + even / 2) / rows.length + (names === 2 ? 3 : 0);
  };
  // The tab stands for "one column", as in a file of `(lon,lat)` alone.
  const choice = declared ?? best([...present, '\t'], score);
  return choice ?? ',';
}

const isText = (cell: string) => !isPlaceholder(cell) && !isValue(cell);

/** Tests whether a row is like those of `body`, column by column. A header has words above their values. */
function likeness(body: TextRow[], width: number): (row: TextRow) => boolean {
  const mostly = (column: number, test: (cell: string) => boolean) =>
    share(
      body.map(({ cells }) => cells[column] ?? '').filter((cell) => !isPlaceholder(cell)),
      test,
    ) > 0.5;
  return (row) => {
    const cells = row.cells.slice(0, 200);
    const fits = !cells.some((cell, column) => isText(cell) && mostly(column, isValue));
    if (row.cells.length < width) return fits && valuesIn(row) >= 2;
    const recurs = (cell: string, column: number) =>
      cell.trim() !== '' && body.some((other) => other !== row && other.cells[column] === cell);
    const isSaidUnknown = (cell: string) => cell.trim() !== '' && isPlaceholder(cell);
    return fits
      ? valuesIn(row) > 0 || cells.some(recurs) || cells.some(isSaidUnknown)
      : cells.some((cell, column) => isDate(cell) && mostly(column, isDate));
  };
}

/** Which row is the header (-1 if none) and which is the first of the data. Titles come before both. */
function findHeader(rows: TextRow[]): { header: number; first: number } {
  const top = rows.slice(0, ROWS_TO_JUDGE);
  const counts = top.map(valuesIn);
  const body = top.filter((_, index) => counts[index] > 0);
  const width = median((body.length > 0 ? body : top).map(({ cells }) => cells.length));
  const typical = median(counts.filter((count) => count > 0));
  const placeNames = ({ cells }: TextRow) => Math.min(2, cells.filter(namesAPlace).length);
  const names = ({ cells }: TextRow) => cells.filter(isText).length;

  const isLikeBody = likeness(body, width);
  const isData = (row: TextRow, index: number) =>
    counts[index] >= Math.max(1, typical / 2) &&
    row.cells.length > width / 2 &&
    (placeNames(row) < 2 || isLikeBody(row));
  let firstData = top.findIndex(isData);
  // Sparse rows just above the first clear row of data are data too.
  while (firstData > 0 && isLikeBody(top[firstData - 1])) firstData--;
  // A line such as `Exported:,2020-01-01` passes for data, so a clear header below it wins.
  const clear = top.findIndex(
    (row, index) => placeNames(row) === 2 && counts[index] === 0 && row.cells.length > width / 2,
  );
  const above =
    firstData < 0
      ? top
      : top.slice(
          0,
          clear > firstData && clear < firstData + 10 && typical <= 4 && counts[firstData] < typical
            ? clear + 1
            : firstData,
        );
  const likeliest = best(above, (row) => placeNames(row) * 1000 + Math.min(names(row), width));

  if (likeliest && (placeNames(likeliest) === 2 || names(likeliest) > width / 2 || firstData < 0)) {
    const header = top.indexOf(likeliest);
    return { header, first: header + 1 };
  }
  const mayBeRow = (row: TextRow, index: number) => counts[index] > 0 && row.cells.length === width;
  const first = top.findIndex((row, index) => index === firstData || mayBeRow(row, index));
  return { header: -1, first: Math.max(0, first) };
}

/** Returns how many fields a row may have: the header's width, adjusted for separators at the end of each line. */
function mostFields(header: string[], data: string[][]): number {
  const usual = median(data.map((cells) => cells.length));
  const names = withoutTrailingBlanks(header).length;
  const filled = median(data.map((cells) => withoutTrailingBlanks(cells).length));
  // Fewer than three rows are too few to show the usual width.
  return data.length >= 3 && filled <= header.length ? Math.max(names, usual) : header.length;
}

function byteAfterLines(bytes: Uint8Array, lines: number): number {
  let at = startsWith(bytes, '\xef\xbb\xbf') ? 3 : 0;
  for (let left = lines; left > 0 && at < bytes.length; at++) {
    if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) left--;
  }
  return at;
}

/** Finds separator, title and header in the first bytes of a file. `whole` says that there are no more. */
export function textTable(name: string, head: Uint8Array, whole: boolean): Table {
  const decoded = withUnixLineEnds(decodeText(head));
  const text = whole ? decoded : decoded.slice(0, decoded.lastIndexOf('\n') + 1);
  const separator = chooseSeparator(text);
  const rows = parseRows(text, separator, HEAD_ROWS).filter(
    ({ cells }, index) => index > 0 || !/^sep=/i.test(cells[0]),
  );
  if (rows.length === 0)
    throw new InputError(name, 'the file is empty. Check that it was saved or downloaded in full.');

  const { header, first } = findHeader(rows);
  const named = header >= 0;
  const leading = rows[named ? header : first];
  if (leading.cells.length > LIMITS.columns) {
    throw new InputError(
      name,
      `it has over ${formatCount(LIMITS.columns)} columns. Export just those for place and time.`,
    );
  }
  const data = rows.slice(first).map(({ cells }) => cells);
  const width = named
    ? leading.cells.length
    : Math.max(leading.cells.length, median(data.map((cells) => cells.length)));
  const linesAbove = named ? leading.linesThrough : leading.linesAbove;
  return {
    format: {
      kind: 'text',
      separator,
      hasHeader: named,
      rowsStart: byteAfterLines(head, linesAbove),
      linesAbove,
      fieldCount: leading.cells.length,
      mostFields: named ? mostFields(leading.cells, data) : median(data.map((cells) => cells.length)),
    },
    columns: Array.from({ length: width }, (_, column) => (named && trimCell(leading.cells[column])) || `#${column}`),
    named,
    rows: data,
  };
}
