// Parses an answer to the course assignment (a list of hot cells or of zone counts), so that it can be checked.
import { InputError } from '../base/errors.ts';
import { withUnixLineEnds } from '../base/text/decoding.ts';
import { parseNumber } from '../base/text/number.ts';
import { excerpt } from '../base/words.ts';
import { withoutTrailingBlanks } from './detect/role.ts';
import { parseRows } from './detect/text-table.ts';

export interface AnswerLine {
  /** `x,y,step`, or a rectangle's text. */
  key: string;
  /** A zone's count, or a cell's z-score if the answer has scores. */
  value: number | null;
}

export interface Answer {
  name: string;
  kind: 'cells' | 'zones';
  lines: AnswerLine[];
}

/** `zColumn` is the header's z-score column: -1 if it names none, and null if there is no header. */
function cellLine(cells: string[], zColumn: number | null): AnswerLine | null {
  const numbers = cells.slice(0, 3).map(parseNumber);
  if (numbers.length < 3 || !numbers.every(Number.isInteger) || (zColumn === null && cells.length > 4)) return null;
  const z = cells[zColumn ?? 3];
  return z !== undefined && Number.isNaN(parseNumber(z))
    ? null
    : { key: numbers.join(), value: z === undefined ? null : parseNumber(z) };
}

function zoneLine(cells: string[]): AnswerLine | null {
  const count = parseNumber(cells[cells.length - 1]);
  // Written without its quotes, a rectangle is four fields.
  const isLine = (cells.length === 2 || cells.length === 5) && Number.isInteger(count);
  return isLine ? { key: cells.slice(0, -1).join().trim(), value: count } : null;
}

/** Reads the part files that Spark writes as one answer, in the order of their names. */
export function parseAnswer(name: string, parts: { name: string; text: string }[]): Answer {
  let kind: Answer['kind'] | undefined;
  const lines: AnswerLine[] = [];
  for (const part of parts.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const text = withUnixLineEnds(part.text);
    const separator = /[;\t]/.exec(text.slice(0, text.indexOf('\n') >>> 0).trim())?.[0] ?? ',';
    let zColumn: number | null = null;
    for (const [index, row] of parseRows(text, separator).entries()) {
      const cells = withoutTrailingBlanks(row.cells);
      if (index === 0 && !cells.some((cell) => /^\s*-?\d/.test(cell))) {
        zColumn = cells.findIndex((cell) => /^(?:z|z_?score|g_?score)$/i.test(cell.trim()));
        continue;
      }
      kind ??= cellLine(cells, zColumn) ? 'cells' : 'zones';
      const line = kind === 'cells' ? cellLine(cells, zColumn) : zoneLine(cells);
      if (!line) {
        throw new InputError(
          part.name,
          `line ${row.linesAbove + 1} is not a line of an answer: "${excerpt(cells.join(separator), 80)}". Give x,y,step (z may follow) on every line, or "rectangle",count on every line.`,
        );
      }
      lines.push(line);
    }
  }
  if (!kind) throw new InputError(name, 'the answer is empty. Check that the job that wrote it has finished.');
  return { name, kind, lines };
}
