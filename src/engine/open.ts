// From what a file turned out to be to its head, and from there to events or zones.

import { detectLayout } from './detect/layout.ts';
import { InputError } from './errors.ts';
import { blobFile, type OpenFile } from './files/bytes.ts';
import { withTerms } from './files/darwin-core.ts';
import { parseEncoding } from './files/encodings.ts';
import { withPartition } from './files/partitions.ts';
import type { Content, Format, Head, Sheet } from './formats/format.ts';
import { loadFormat } from './formats/index.ts';
import { text } from './formats/text.ts';
import { mention } from './options/mention.ts';
import type { ReadOptions, ZoneOptions } from './options/table.ts';
import { featuresOf, type Table } from './read/layout.ts';
import { PointFile } from './read/point-file.ts';
import { excerpt, listSome, plural } from './words.ts';
import type { ZoneSet } from './zones/zone.ts';

const formatOf = async ({ format }: Content): Promise<Format> => (format === null ? text : loadFormat(format));

/** How to look at a file. */
export interface Look {
  sheet?: string;
  /** What it was given as, which may leave only one layer to choose. */
  role?: Head['role'];
  isThorough?: boolean;
  /** Of delimited text. Other formats state their own. */
  encoding?: string;
}

function chooseSheet({ input, format }: Content, sheets: Sheet[], { sheet: wanted, role }: Look) {
  const fits = ({ holds }: Sheet) =>
    holds !== undefined && (role === undefined || holds === role || holds === 'either');
  const candidates =
    wanted === undefined
      ? sheets.filter((one) => sheets.length === 1 || fits(one))
      : [
          sheets.find(({ name }) => name === wanted) ??
            sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()),
        ];
  const describe = (some: Sheet[]) =>
    listSome(
      some.map(({ name, rows }) => (rows === undefined ? name : `${excerpt(name)} (${plural(rows, 'row')})`)),
      50,
      230,
    );
  const option = mention(role === 'zones' ? 'zonesLayer' : 'sheet');
  const [sheet] = candidates;
  if (sheet && candidates.length === 1) {
    const others = wanted === undefined ? sheets.filter((one) => one !== sheet) : [];
    const note = `The layer "${excerpt(sheet.name, 60)}" was read, and not ${describe(others)}. If that is wrong, choose another${option}.`;
    return { sheet, notes: others.length > 0 ? [note] : [] };
  }
  if (sheets.length === 0) throw new InputError(input.name, 'the workbook is empty. Check that it was saved in full.');
  const [whole, noun] = format === 'xlsx' ? ['the workbook', 'sheet'] : ['it', 'layer'];
  const cause =
    wanted === undefined ? `${whole} has ${sheets.length} ${noun}s` : `there is no ${noun} "${excerpt(wanted)}"`;
  throw new InputError(input.name, `${cause}. Choose one${option}: ${describe(sheets)}.`);
}

function chosenContent(content: Content, look: Look): Content & Pick<Head, 'notes'> {
  const { format, input, sheets } = content;
  if (format === 'shapefile' && look.encoding !== undefined)
    return { ...content, input: { ...input, codePage: parseEncoding(look.encoding) } };
  if (format === null && look.encoding !== undefined)
    return { ...content, input: { ...input, encoding: { name: parseEncoding(look.encoding) } } };
  if (!sheets) return content;
  const { sheet, notes } = chooseSheet(content, sheets, look);
  if (!sheet.csv) return { format, input: { ...input, sheet: sheet.name }, notes };
  return {
    format: null,
    input: { name: input.name, file: blobFile(input.name, sheet.csv), sheet: sheet.name },
  };
}

/** Where no format claims a file and it is no table, it may still be of a kind that we can name. */
async function headOf(open: OpenFile, content: Content, isThorough?: boolean) {
  const geodatabase = /^(.*\.gdb)[\\/][^\\/]+$/i.exec(content.input.name)?.[1];
  if (geodatabase) throw (await import('./formats/unreadable.ts')).geodatabase(geodatabase);
  try {
    return await ((await formatOf(content)).head ?? text.head)(open, content, isThorough);
  } catch (error) {
    if (content.format === null) await (await import('./formats/unreadable.ts')).refuseKnownKind(open, content.input);
    throw error;
  }
}

export async function readHead(open: OpenFile, content: Content, look: Look = {}): Promise<Head> {
  const { input } = content;
  const chosen = chosenContent(content, look);
  const head = { ...chosen, ...(await headOf(open, chosen, look.isThorough)) };
  const { role, table } = head;
  return role === 'points' && table
    ? { ...head, table: withPartition(withTerms(table, input.core), input.name) }
    : head;
}

/** A feature's place is its geometry, unless the user points to columns. */
function placedByGeometry(name: string, table: Table, options: ReadOptions): ReadOptions {
  const { shape, hasPoints } = featuresOf(table) ?? {};
  if (!shape || options.dropoffs || (options.lon ?? options.lat ?? options.zoneId) !== undefined) return options;
  if (hasPoints) return { ...options, lon: table.columns[0], lat: table.columns[1] };
  const asZones = shape === 'polygons' ? `Give it as zones${mention('zones')}, or make` : 'Make';
  throw new InputError(
    name,
    `it holds ${shape}, and events must be points. ${asZones} points of them with Centroids in QGIS, or choose columns of coordinates${mention('lon', 'lat')}.`,
  );
}

export async function openPoints(
  { input, table, notes = [] }: Head,
  options: ReadOptions,
  partBytes?: number,
): Promise<PointFile> {
  if (!table) throw new InputError(input.name, 'events cannot be read from this kind of file. Export them as CSV.');
  const layout = await detectLayout(input.name, table, placedByGeometry(input.name, table, options));
  layout.assumptions.push(...notes);
  return new PointFile(input, layout, partBytes);
}

export async function openZones(open: OpenFile, head: Head, options: ZoneOptions): Promise<ZoneSet> {
  const { name } = head.input;
  const set = await (await formatOf(head)).zones?.(open, head, options);
  if (set) return { ...set, notes: [...(head.notes ?? []).map((note) => `${name}: ${note}`), ...set.notes] };
  throw new InputError(
    name,
    'zones cannot be read from this kind of file. Use CSV, GeoJSON, a shapefile, GeoPackage or KML.',
  );
}
