// The ways in which an answer can depart from the graded form, whatever its content.
import { excerpt, plural } from '../../base/words.ts';

/** Each has the mistake, then its fix. */
const FAULTS = {
  unreadable: ['Not a line of an answer', 'Remove or mend it.'],
  header: ['A header', 'Write the file without one.'],
  blank: ['A blank line', 'Leave none between the lines.'],
  table: ['A table as show() prints it', 'Save the rows with write.csv.'],
  brackets: ['Brackets around the values, as a Row or a tuple is printed', 'Save the rows with write.csv.'],
  separator: ['Values separated by something other than commas', 'Use commas.'],
  spaces: ['Spaces beside the values', 'Leave them out.'],
  unquoted: ['No double quotes around the rectangle', 'Keep it as one column of text, which write.csv quotes.'],
  quoted: ['Quotes around numbers', 'Write each number as a column of its own, without quotes.'],
  columns: ['Columns that do not belong', 'Select only those of the answer.'],
  rowNumbers: ['Row numbers in the first column', 'Write the file without an index.'],
  spelling: ['Whole numbers not written as integers', 'Cast them to integers.'],
  degrees: ['Degrees in place of cell numbers', 'Write floor(degrees / cell size).'],
  fractions: ['Cell numbers with fractions', 'Round them down with floor.'],
  columnOrder: ['Columns in another order', 'Write x (from the longitude), y (from the latitude), then the step.'],
  rewritten: ['A rectangle not written as in the zone file', 'Keep its text as it was read.'],
} as const;

export type Fault = keyof typeof FAULTS;

/** A line of the user's file, from 1, with headers and blank lines counted. `part` is set if there are several files. */
export interface LineNumber {
  line: number;
  part?: string;
}

export interface FaultyLine extends LineNumber {
  fault: Fault;
  text: string;
}

export const lineName = ({ line, part }: LineNumber) => `line ${line}${part ? ` of ${excerpt(part, 80)}` : ''}`;

/** A sentence for each kind of fault, which quotes the first line that has it. */
export function describeFaults(faulty: FaultyLine[]): string[] {
  return Object.entries(FAULTS).flatMap(([fault, [mistake, fix]]) => {
    const lines = faulty.filter((one) => one.fault === fault);
    if (lines.length === 0) return [];
    const [first] = lines;
    const others = lines.length > 1 ? ` and ${plural(lines.length - 1, 'other')}` : '';
    const example = first.text.trim() === '' ? '' : ` (${excerpt(first.text, 80)})`;
    return `${mistake}, on ${lineName(first)}${example}${others}. ${fix}`;
  });
}
