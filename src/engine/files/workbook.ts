import Papa from 'papaparse';
import readWorkbook from 'read-excel-file/universal';
import { isoTime } from '../calendar.ts';
import { blame, InputError } from '../errors.ts';
import { LIMITS, MiB } from '../limits.ts';
import { formatBytes } from '../words.ts';
import { type FileRef, type OpenFile, readWhole } from './bytes.ts';
import { entryChunks, zipEntries } from './zip.ts';

export interface Sheet {
  name: string;
  rows: number;
  /** The sheet as CSV, so that it takes the same way as any other table. */
  csv: Blob;
}

function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '');
  // Days are stored as fractions, which land a hair to either side of the second.
  const text = isoTime(Math.round(cell.getTime() / 1000));
  return /^1899-12-3/.test(text) ? text.slice(11) : text;
}

/** Unpacks once without keeping anything, since an archive can lie about its sizes. */
async function checkSize(open: OpenFile, file: FileRef): Promise<void> {
  const entries = (await zipEntries(open, file)).filter(({ filename }) => /\.(?:xml|rels)$/.test(filename));
  const refuseOver = (bytes: number) => {
    if (bytes <= LIMITS.workbookBytes) return;
    throw new InputError(
      file.name,
      `the workbook unpacks to ${formatBytes(bytes)} or more, over the limit of ${LIMITS.workbookBytes / MiB} MiB. Save the sheet as CSV, which has no limit.`,
    );
  };
  refuseOver(entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0));
  let unpacked = 0;
  for (const { filename } of entries) {
    for await (const chunk of entryChunks(open, file, filename, file.name)) {
      unpacked += chunk.length;
      refuseOver(unpacked);
    }
  }
}

/** The sheets that hold anything. */
export async function readSheets(open: OpenFile, file: FileRef): Promise<Sheet[]> {
  await checkSize(open, file);
  try {
    const sheets = await readWorkbook(new Blob([await readWhole(file.name, open(file, 0, file.size))]));
    return sheets
      .filter(({ data }) => data.length > 0)
      .map(({ sheet, data }) => {
        const rows = data.map((row) => (row.every((cell) => cell === null) ? [] : row.map(cellText)));
        return { name: sheet, rows: data.length - 1, csv: new Blob([Papa.unparse(rows, { newline: '\n' }), '\n']) };
      });
  } catch (error) {
    throw blame(
      file.name,
      error,
      (cause) => `the workbook could not be read (${cause}). Save it again as .xlsx or CSV.`,
    );
  }
}
