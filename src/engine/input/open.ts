// Reads the head of a file whose format is known, and then opens the file as events or as zones.

import { InputError } from '../base/errors.ts';
import { mention } from '../base/options/mention.ts';
import type { ReadOptions, ZoneOptions } from '../base/options/table.ts';
import type { ZoneSet } from '../base/shapes/zone.ts';
import { parseEncoding } from '../base/text/encodings.ts';
import { whyTurned } from './detect/axes.ts';
import { detectLayout } from './detect/layout.ts';
import type { OpenFile } from './files/bytes.ts';
import { withTerms } from './files/darwin-core.ts';
import { withPartition } from './files/partitions.ts';
import type { Content, Format, Head, Look } from './formats/format.ts';
import { loadFormat } from './formats/index.ts';
import { text } from './formats/text.ts';
import { GLIMPSE_ROWS } from './kin.ts';
import { featuresOf, type Layout, type Table } from './read/layout.ts';
import { PointFile } from './read/point-file.ts';

const formatOf = async ({ format }: Content): Promise<Format> => (format === null ? text : loadFormat(format));

async function chosenContent(content: Content, look: Look): Promise<Content & Pick<Head, 'notes'>> {
  const { format, input, sheets } = content;
  if (format === 'shapefile' && look.encoding !== undefined)
    return { ...content, input: { ...input, codePage: parseEncoding(look.encoding) } };
  if (format === null && look.encoding !== undefined)
    return { ...content, input: { ...input, encoding: { name: parseEncoding(look.encoding) } } };
  return sheets ? (await import('./formats/sheets.ts')).chosenSheet(content, sheets, look) : content;
}

/** If a file of no known format fails to read as text, the error names its kind where that can be recognised. */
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
  const chosen = await chosenContent(content, look);
  const head = { ...chosen, ...(await headOf(open, chosen, look.isThorough)) };
  const { role, table } = head;
  return role === 'points' && table
    ? { ...head, table: withPartition(withTerms(table, input.core), input.name) }
    : head;
}

/** A feature's place is its geometry, unless the user points to columns. */
function placedByGeometry(name: string, table: Table, options: ReadOptions): ReadOptions & { note?: string } {
  const { shape, hasPoints } = featuresOf(table) ?? {};
  if (!shape || options.dropoffs || (options.lon ?? options.lat ?? options.zoneId) !== undefined) return options;
  if (hasPoints) {
    const [x, y] = table.columns;
    const isSettled = table.crs || options.crs !== undefined || options.planar || options.swapAxes;
    const cause = isSettled ? undefined : whyTurned(table, { kind: 'columns', lon: 0, lat: 1 });
    const note = `The geometry was read with the latitude first, since ${cause}. To read it as written, choose its columns${mention(`lon=${x}`, `lat=${y}`)}.`;
    return cause ? { ...options, lon: y, lat: x, note } : { ...options, lon: x, lat: y };
  }
  const asZones = shape === 'polygons' ? `Give it as zones${mention('zones')}, or make` : 'Make';
  throw new InputError(
    name,
    `it holds ${shape}, and events must be points. ${asZones} points of them with Centroids in QGIS, or choose columns of coordinates${mention('lon', 'lat')}.`,
  );
}

function pointFile({ input, table, notes = [] }: Head, layout: Layout, partBytes?: number): PointFile {
  const rows = table?.rows.slice(0, GLIMPSE_ROWS) ?? [];
  const rowBytes = (rows.join().length + 1) / rows.length;
  return new PointFile(
    input,
    { ...layout, assumptions: [...layout.assumptions, ...notes] },
    table?.rows ?? [],
    partBytes,
    rowBytes,
  );
}

export async function openPoints(head: Head, options: ReadOptions, partBytes?: number): Promise<PointFile> {
  const { input, table, kin } = head;
  if (!table) throw new InputError(input.name, 'events cannot be read from this kind of file. Export them as CSV.');
  const { note, ...placed } = placedByGeometry(input.name, table, options);
  const layout = await detectLayout(input.name, table, placed);
  if (note) layout.assumptions.push(note);
  kin?.learn(table, options, layout);
  return pointFile(head, layout, partBytes);
}

/** Null unless enough files like this one have shown how to read it. */
export function openLikeKin(head: Head, options: ReadOptions): PointFile | null {
  const layout = head.table && head.kin?.layoutFor(head.table, options);
  return layout ? pointFile(head, layout) : null;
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
