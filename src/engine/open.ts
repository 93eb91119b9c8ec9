import { COUNTS_SIGNATURE } from './counts/format.ts';
import { detectLayout } from './detect/layout.ts';
import { type Role, roleOf } from './detect/role.ts';
import { HEAD_ROWS, textTable } from './detect/text-table.ts';
import { InputError } from './errors.ts';
import { blobFile, type OpenFile, readUpTo, readWhole } from './files/bytes.ts';
import { type Input, openInput } from './files/input.ts';
import { decodeText, looksBinary } from './files/text.ts';
import type { Content } from './files/unpack.ts';
import { LIMITS, MiB } from './limits.ts';
import type { ReadOptions, Table } from './read/layout.ts';
import { PointFile } from './read/point-file.ts';
import { CR, LF } from './read/row-splitter.ts';
import { lineTooLong } from './read/text-scanner.ts';
import { excerpt, plural } from './words.ts';
import type { ZoneOptions, ZoneSet } from './zones/zone.ts';

/** A first look at a file: enough to tell its role, and to preview it. */
export type Glance =
  | { kind: 'table'; role: Role; input: Input; table: Table }
  | { kind: 'counts'; role: 'counts'; input: Input }
  | { kind: 'geojson'; role: 'zones'; input: Input }
  | { kind: 'shapefile'; role: 'zones'; input: Input; parts: Record<string, Input> };

const HEAD_BYTES = MiB / 4;

/** Enough bytes for a few whole lines, however long they are. */
async function readHead(open: OpenFile, input: Input): Promise<{ head: Uint8Array; whole: boolean }> {
  for (let limit = HEAD_BYTES; ; limit *= 8) {
    const head = await readUpTo(await openInput(open, input), limit);
    const whole = head.length < limit;
    if (looksBinary(head)) {
      throw new InputError(
        input.name,
        'this is a binary file of a kind we cannot read. Use CSV, Parquet, xlsx, GeoJSON or a shapefile, plain or in gzip or zip.',
      );
    }
    let lineEnds = 0;
    for (let at = 1; at < head.length && lineEnds < 5; at++)
      if ((head[at] === LF || head[at] === CR) && head[at - 1] > CR) lineEnds++;
    if (whole || lineEnds === 5 || isJson(head)) return { head, whole };
    if (limit >= LIMITS.lineBytes) {
      const lastLine = Math.max(head.lastIndexOf(LF), head.lastIndexOf(CR)) + 1;
      if (lineEnds < 2) throw lineTooLong(input.name, lastLine);
      return { head: head.subarray(0, lastLine), whole };
    }
  }
}

const opening = (head: Uint8Array) => decodeText(head.subarray(0, 200)).trimStart();
const isJson = (head: Uint8Array) => /^(?:\{\s*["}]|\[\s*\{)/.test(opening(head));

function chooseSheet({ input, sheets }: Extract<Content, { kind: 'workbook' }>, wanted: string | undefined): Input {
  const sheet =
    wanted === undefined && sheets.length === 1
      ? sheets[0]
      : sheets.find(({ name }) => name.toLowerCase() === wanted?.toLowerCase());
  if (sheet) return { name: input.name, file: blobFile(input.name, sheet.csv), sheet: sheet.name };
  if (sheets.length === 0) throw new InputError(input.name, 'the workbook is empty. Check that it was saved in full.');
  const list = sheets.map(({ name, rows }) => `${excerpt(name)} (${plural(rows, 'row')})`).join(', ');
  const cause =
    wanted === undefined ? `the workbook has ${sheets.length} sheets` : `there is no sheet "${excerpt(wanted)}"`;
  throw new InputError(input.name, `${cause}. Choose one (--sheet): ${list}.`);
}

export async function glance(open: OpenFile, content: Content, sheet?: string): Promise<Glance> {
  if (content.kind === 'shapefile') return { ...content, role: 'zones' };
  const input = content.kind === 'workbook' ? chooseSheet(content, sheet) : content.input;
  if (content.kind === 'parquet') {
    const table = await (await import('./read/parquet.ts')).readParquetHead(open, input.file, HEAD_ROWS);
    return { kind: 'table', role: 'points', input, table };
  }
  const { head, whole } = await readHead(open, input);
  if (opening(head).startsWith(COUNTS_SIGNATURE)) return { kind: 'counts', role: 'counts', input };
  if (isJson(head)) return { kind: 'geojson', role: 'zones', input };
  if (/^<(?:!doctype|html|\?xml)/i.test(opening(head))) {
    throw new InputError(
      input.name,
      'this is a web page or XML, not a table. If it is a failed download, fetch the CSV again.',
    );
  }
  const table = textTable(input.name, head, whole);
  return { kind: 'table', role: roleOf(table), input, table };
}

async function readText(open: OpenFile, input: Input): Promise<string> {
  return decodeText(await readWhole(input.name, await openInput(open, input)));
}

/** The parts of an answer or of counts. */
export async function readParts(open: OpenFile, inputs: Input[]): Promise<{ name: string; text: string }[]> {
  const parts = [];
  for (const input of inputs) parts.push({ name: input.name, text: await readText(open, input) });
  return parts;
}

export async function openPoints(seen: Glance, options: ReadOptions, partBytes?: number): Promise<PointFile> {
  const { name } = seen.input;
  if (seen.kind !== 'table') {
    throw new InputError(name, 'JSON and shapefiles are read as zones, not as events. Export the events as CSV.');
  }
  return new PointFile(seen.input, await detectLayout(name, seen.table, options), partBytes);
}

export async function openZones(open: OpenFile, seen: Glance, options: ZoneOptions): Promise<ZoneSet> {
  const { name } = seen.input;
  if (seen.kind === 'shapefile')
    return (await import('./zones/shapefile.ts')).readShapefile(open, name, seen.parts, options);
  if (seen.kind === 'geojson')
    return (await import('./zones/features.ts')).readGeoJson(name, await readText(open, seen.input), options);
  if (seen.kind === 'counts' || seen.table.format.kind !== 'text')
    throw new InputError(name, 'zones cannot be read from this kind of file. Use GeoJSON, CSV or a shapefile.');
  const { readZoneTable } = await import('./zones/zone-table.ts');
  return readZoneTable(name, await readText(open, seen.input), seen.table, seen.table.format, options);
}
