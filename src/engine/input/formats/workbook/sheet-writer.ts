// Collects the cells of a sheet as CSV, and judges by their values what the sheet holds.
import { LIMITS, MiB } from '../../../base/limits.ts';
import { hasCoordinates, hasPlaces } from '../../detect/holds-data.ts';
import { roleOf } from '../../detect/role.ts';
import { textTable } from '../../detect/text-table.ts';
import type { Sheet } from '../format.ts';

/** Stands for a clock of exactly one day, until the sheet's other clocks show whether that is 24:00 or 00:00. */
export const ONE_DAY = '\0';
/** Excel's own limit. Numbers of rows beyond it are damage, and are not filled with blank lines. */
const MOST_ROWS = 2 ** 20;
const HEAD_BYTES = MiB / 4;

const quoted = (text: string) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

export class SheetWriter {
  /** Clocks that lie on day 0, less those on day 1, where some writers of the 1900 system put them. */
  clocksOnDayZero = 0;
  private readonly lines: string[] = [];
  private readonly widths: number[] = [];

  /** `cells` may have gaps. `number` counts from 1, and keeps the line numbers in examples those of the sheet. */
  addRow(cells: string[], number = 0): void {
    const { lines, widths } = this;
    while (lines.length < Math.min(number, MOST_ROWS) - 1) widths[lines.push('') - 1] = 0;
    const filled = cells.slice(0, Math.min(LIMITS.columns, cells.findLastIndex(Boolean) + 1));
    lines.push(filled.map(quoted).join(','));
    widths.push(filled.length);
  }

  /** Returns null for a sheet with no values. */
  sheet(name: string): Sheet | null {
    const { lines, widths } = this;
    const count = widths.findLastIndex(Boolean) + 1;
    if (count === 0) return null;
    const width = widths.reduce((a, b) => Math.max(a, b));
    const oneDay = this.clocksOnDayZero < 0 ? '00:00:00' : '24:00:00';
    const padded = (line: string, at: number) => (widths[at] ? `${line}${','.repeat(width - widths[at])}\n` : '\n');
    const text = lines.splice(0).slice(0, count).map(padded).join('');
    return { name, rows: count - 1, csv: new Blob([text.replaceAll(ONE_DAY, oneDay)]) };
  }
}

/** Marks the sheets that can serve. A list of zone ids beside a sheet of coordinates is a look-up table. */
export async function withHoldings(sheets: Sheet[]): Promise<Sheet[]> {
  const tableOf = async ({ name, csv = new Blob() }: Sheet) =>
    textTable(name, new Uint8Array(await csv.slice(0, HEAD_BYTES).arrayBuffer()), csv.size <= HEAD_BYTES);
  const tables = await Promise.all(sheets.map((sheet) => tableOf(sheet).catch(() => null)));
  const serves = tables.some((table) => table && hasCoordinates(table)) ? hasCoordinates : hasPlaces;
  return sheets.map((sheet, at) => {
    const table = tables[at];
    if (table && roleOf(table) === 'zones') return { ...sheet, holds: 'zones' };
    return table && serves(table) ? { ...sheet, holds: 'points' } : sheet;
  });
}
