// Reads an Excel workbook (.xlsx), converting each sheet to CSV.
import Papa from 'papaparse';
import readWorkbook from 'read-excel-file/universal';
import { asInputError, InputError } from '../../base/errors.ts';
import { LIMITS, MiB } from '../../base/limits.ts';
import { DAY, dayNumber, isoTime } from '../../base/time/calendar.ts';
import { formatBytes } from '../../base/words.ts';
import { type FileRef, type OpenFile, readWhole } from '../files/bytes.ts';
import { entryChunks, zipEntries } from '../files/zip.ts';
import type { Format, Sheet } from './format.ts';

const DAY_ZERO = { 1900: dayNumber(1899, 12, 30) * DAY, 1904: dayNumber(1904, 1, 1) * DAY };

/** Where the workbook counts its days from, and the seconds by which the library misses that. */
interface DateSystem {
  dayZero: number;
  shift: number;
}

async function entryText(open: OpenFile, file: FileRef, path: string): Promise<string> {
  const decoder = new TextDecoder();
  let text = '';
  for await (const chunk of entryChunks(open, file, path, file.name)) text += decoder.decode(chunk, { stream: true });
  return text;
}

/** Reads the `date1904` flag. As an XML boolean it may be `1` or `true`, but the library knows only `1`. */
async function dateSystem(open: OpenFile, file: FileRef): Promise<DateSystem> {
  const xml = await entryText(open, file, 'xl/workbook.xml');
  const properties = /<(?:[\w.-]+:)?workbookPr\b[^>]*/.exec(xml)?.[0] ?? '';
  const flag = /\bdate1904\s*=\s*["']([^"']*)/.exec(properties)?.[1] ?? '';
  if (!/^\s*(?:1|true|on)\s*$/i.test(flag)) return { dayZero: DAY_ZERO[1900], shift: 0 };
  if (flag === '1') return { dayZero: DAY_ZERO[1904], shift: 0 };
  // Dates stored as text need no shift, and the library does not say which those are.
  for (const { filename } of await zipEntries(open, file)) {
    if (/worksheets\/[^/]*\.xml$/.test(filename) && /<[^<>]*\st=["']d["']/.test(await entryText(open, file, filename)))
      throw new InputError(
        file.name,
        'the workbook counts days from 1904 and also stores dates as ISO text, which cannot be told apart. Save the sheet as CSV.',
      );
  }
  return { dayZero: DAY_ZERO[1904], shift: DAY_ZERO[1904] - DAY_ZERO[1900] };
}

function cellText(cell: unknown, { dayZero, shift }: DateSystem): string {
  if (!(cell instanceof Date)) return String(cell ?? '');
  // Times are stored as fractions of a day, which fall just beside the exact second.
  const time = Math.round(cell.getTime() / 1000) + shift;
  // A time with no date lies on day 0, or for 24:00 at its end. Some writers of the 1900 system put it on day 1.
  const isClock = time >= dayZero && time < dayZero + (dayZero === DAY_ZERO[1900] ? 2 * DAY : DAY + 1);
  return isoTime(time).slice(isClock ? 11 : 0);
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

async function sheets(open: OpenFile, file: FileRef): Promise<Sheet[]> {
  await checkSize(open, file);
  try {
    const all = await readWorkbook(new Blob([await readWhole(file.name, open(file, 0, file.size))]));
    const system = await dateSystem(open, file);
    return all
      .filter(({ data }) => data.length > 0)
      .map(({ sheet, data }) => {
        const rows = data.map((row) =>
          row.every((cell) => cell === null) ? [] : row.map((cell) => cellText(cell, system)),
        );
        return { name: sheet, rows: data.length - 1, csv: new Blob([Papa.unparse(rows, { newline: '\n' }), '\n']) };
      });
  } catch (error) {
    throw asInputError(
      file.name,
      error,
      (cause) => `the workbook could not be read (${cause}). Save it again as .xlsx or CSV.`,
    );
  }
}

export const workbook: Format = { sheets };
