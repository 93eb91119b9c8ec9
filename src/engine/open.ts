// From what a file turned out to be to its head, and from there to events or zones.
import { detectLayout } from './detect/layout.ts';
import { InputError } from './errors.ts';
import { blobFile, type OpenFile } from './files/bytes.ts';
import { withTerms } from './files/darwin-core.ts';
import type { Input } from './files/input.ts';
import { withPartition } from './files/partitions.ts';
import type { Content, Format, Head, Sheet } from './formats/format.ts';
import { loadFormat } from './formats/index.ts';
import { text } from './formats/text.ts';
import { mention } from './options/mention.ts';
import type { ReadOptions, ZoneOptions } from './options/table.ts';
import { PointFile } from './read/point-file.ts';
import { excerpt, plural } from './words.ts';
import type { ZoneSet } from './zones/zone.ts';

const formatOf = async ({ format }: Content): Promise<Format> => (format === null ? text : loadFormat(format));

function chooseSheet(input: Input, sheets: Sheet[], wanted: string | undefined): Input {
  const sheet =
    wanted === undefined && sheets.length === 1
      ? sheets[0]
      : sheets.find(({ name }) => name.toLowerCase() === wanted?.toLowerCase());
  if (sheet) return { name: input.name, file: blobFile(input.name, sheet.csv), sheet: sheet.name };
  if (sheets.length === 0) throw new InputError(input.name, 'the workbook is empty. Check that it was saved in full.');
  const list = sheets.map(({ name, rows }) => `${excerpt(name)} (${plural(rows, 'row')})`).join(', ');
  const cause =
    wanted === undefined ? `the workbook has ${sheets.length} sheets` : `there is no sheet "${excerpt(wanted)}"`;
  throw new InputError(input.name, `${cause}. Choose one${mention('sheet')}: ${list}.`);
}

export async function readHead(open: OpenFile, content: Content, sheet?: string): Promise<Head> {
  const { input, sheets } = content;
  const chosen = sheets ? { format: null, input: chooseSheet(input, sheets, sheet), companions: [] } : content;
  const head = { ...chosen, ...(await ((await formatOf(chosen)).head ?? text.head)(open, chosen)) };
  const { role, table } = head;
  return role === 'points' && table
    ? { ...head, table: withPartition(withTerms(table, input.core), input.name) }
    : head;
}

export async function openPoints({ input, table }: Head, options: ReadOptions, partBytes?: number): Promise<PointFile> {
  if (table) return new PointFile(input, await detectLayout(input.name, table, options), partBytes);
  throw new InputError(input.name, 'JSON and shapefiles are read as zones, not as events. Export the events as CSV.');
}

export async function openZones(open: OpenFile, head: Head, options: ZoneOptions): Promise<ZoneSet> {
  const { zones } = await formatOf(head);
  if (zones) return zones(open, head, options);
  throw new InputError(
    head.input.name,
    'zones cannot be read from this kind of file. Use GeoJSON, CSV or a shapefile.',
  );
}
