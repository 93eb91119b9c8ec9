// Lays the rows of several files out as one table, with every column that any of them has.
import { withUnixLineEnds } from '../../base/text/decoding.ts';
import { parseRows } from '../../input/detect/text-table.ts';
import { type Layout, placeColumns, timeColumns } from '../../input/read/layout.ts';
import { asText, csvLines } from '../../output/csv.ts';

/** A row as its file has it. The rows of formats other than text are written with commas. */
export interface TextRow {
  text: string;
  layout: Layout;
}

export const separatorOf = ({ format }: Layout) => (format.kind === 'text' ? format.separator : ',');

export function cellsOf(text: string, separator: string): string[] {
  return text.includes('"') ? parseRows(withUnixLineEnds(text), separator, 1)[0].cells : text.split(separator);
}

export class RowTable {
  readonly columns: string[] = [];
  /** The columns of position and time. */
  readonly used: string[];
  private readonly separator: string;
  private readonly hasHeader: boolean;
  /** For each layout, the table's column for each of its own. */
  private readonly places = new Map<Layout, number[]>();

  constructor(layouts: Layout[]) {
    const known = new Map<string, number>();
    for (const layout of new Set(layouts)) {
      const seen = new Map<string, number>();
      const placeOf = (name: string) => {
        // A file may have two columns of one name.
        seen.set(name, (seen.get(name) ?? 0) + 1);
        const key = `${seen.get(name)} ${name}`;
        if (!known.has(key)) known.set(key, this.columns.push(name) - 1);
        return known.get(key) ?? 0;
      };
      this.places.set(layout, layout.columns.map(placeOf));
    }
    this.used = [...this.places.keys()].flatMap(({ columns, place, time }) =>
      [...placeColumns(place), ...timeColumns(time)].map((at) => columns[at]),
    );
    this.separator = separatorOf(layouts[0]);
    this.hasHeader = layouts.some(({ format }) => format.kind !== 'text' || format.hasHeader);
  }

  header(): string {
    return this.hasHeader ? csvLines([this.columns], this.separator) : '';
  }

  cells({ text, layout }: TextRow): string[] {
    const [own, places] = [cellsOf(text, separatorOf(layout)), this.places.get(layout) ?? []];
    const fromFolders = (layout.format.kind === 'text' && layout.format.partition) || [];
    const inFile = places.length - fromFolders.length;
    const cells = this.columns.map(() => '');
    for (const [at, place] of places.entries()) cells[place] = (at < inFile ? own[at] : fromFolders[at - inFile]) ?? '';
    return [...cells, ...own.slice(inFile, layout.format.kind === 'text' ? undefined : inFile)];
  }

  /** The row's own text, unless it needs other columns, or has a cell that a spreadsheet would run as a formula. */
  line(row: TextRow): string {
    const [cells, own] = [this.cells(row), cellsOf(row.text, this.separator)];
    const isSame = own.length === cells.length && cells.every((cell, at) => asText(cell) === own[at]);
    return isSame ? `${row.text}\n` : csvLines([cells], this.separator);
  }
}
