// Decides which members of a folder or an archive are read, alike for the command line and the web page.

import { InputError } from '../../base/errors.ts';
import { decodeText } from '../../base/text/decoding.ts';
import { listSome } from '../../base/words.ts';
import { hasPlaces, isDataTable } from '../detect/holds-data.ts';
import { placeGuesses } from '../detect/place.ts';
import type { Table } from '../read/layout.ts';
import { type OpenFile, readUpTo } from './bytes.ts';
import { type Core, coreOf } from './darwin-core.ts';
import { type Input, type Member, openInput } from './input.ts';
import { lakehouses } from './lakehouse.ts';

const CAUSES = {
  notData: (names: string) => `Not read, since they are not data: ${names}.`,
  unreadable: (names: string) => `Not read, since they are of no kind that we can read: ${names}.`,
  noPlaces: (names: string) =>
    `Not read, since no coordinates were found in them, as they were in the other files: ${names}. To choose their columns, give them by themselves.`,
  underscore: (names: string) =>
    `Not read, since a leading underscore hides them: ${names}. To count them, rename them or give them by themselves.`,
  copy: (names: string) => `Not read, since they are exact copies of other files in the archive: ${names}.`,
  notCore: (names: string) =>
    `Not read, since meta.xml names another file as the core of the Darwin Core archive: ${names}.`,
};

export interface PassedOver {
  name: string;
  cause: keyof typeof CAUSES;
}

export function passedOverNotes(ignored: PassedOver[]): string[] {
  return Object.entries(CAUSES).flatMap(([cause, note]) => {
    const names = ignored.filter((one) => one.cause === cause).map(({ name }) => name);
    return names.length > 0 ? [note(listSome(names, 5, 120))] : [];
  });
}

export const SHAPEFILE_PART = /\.(shp|shx|dbf|prj|cpg|sbn|sbx|qix|qmd|shp\.xml)$/i;
const LIKE_DOCUMENTATION =
  /(?:\.(?:md|pdf|docx?|html?|xml|xs[dl]|qml|png|jpe?g|gif|bmp|svg|dae|crc)|(?:^|\/)(?:readme|licen[cs]e)[^/]*)$/i;
/** A file with such a name is meant as data, so it keeps its error where it cannot be read. */
const LIKE_DATA =
  /(?:\.(?:[cpt]sv|txt|tab|dat|xls[xmb]?|ods|(?:geo)?parquet|pq|(?:geo|nd)?jsonl?|gpkg|km[lz]|gpx|gml|fgb|gdbtable|zip|t?gz|bz2|xz|zst|lz4|7z|rar|tar|feather|arrow|orc|avro|\d+)|(?:^|\/)[^./]*)$/i;
const MARKER =
  /^(?:\.|~\$|(?:.*\.lock|.*\.gpkg-shm|__MACOSX|_SUCCESS|_temporary|_logs|_delta_log|_(?:common_|spark_)?metadata|_(?:started|committed)_.*|Thumbs\.db|desktop\.ini)$)/;

/** Matches Spark's marker files, dot files, and the files that macOS and Windows leave in folders. */
export function isMarker(path: string): boolean {
  return path.split('/').some((name) => MARKER.test(name));
}

/** Maps each member of a Darwin Core archive to its core, or to null for the other tables, which repeat the events. */
async function darwinCores(open: OpenFile, members: Member[]): Promise<Map<Member, Core | null>> {
  const found = new Map<Member, Core | null>();
  for (const { path, input } of members.filter(({ path }) => /(?:^|\/)meta\.xml$/.test(path))) {
    const core = coreOf(decodeText(await readUpTo(await openInput(open, input), 2 ** 20)));
    const folder = path.replace(/[^/]*$/, '');
    const isCore = (member: Member) => core?.locations.includes(member.path.slice(folder.length));
    const inside = members.filter((member) => member.path.startsWith(folder));
    if (inside.some(isCore))
      for (const member of inside) if (!found.get(member)) found.set(member, isCore(member) ? core : null);
  }
  return found;
}

/** A KMZ may begin with a doc.kml that only points to its other KML files, which are read by themselves. */
async function isContentsPage(open: OpenFile, { path, size, input }: Member, all: Member[]): Promise<boolean> {
  if (path !== 'doc.kml' || size > 2 ** 20) return false;
  const xml = decodeText(await readUpTo(await openInput(open, input), size));
  const links = [...xml.matchAll(/<href>([^<]*)/g)].map(([, href]) => href.trim());
  return !xml.includes('Placemark') && links.length > 0 && links.every((link) => all.some((one) => one.path === link));
}

/** Gives an entry for each table that a member holds, which is undefined for data that is not a table. */
type TablesOf = (input: Input) => Promise<(Table | undefined)[]>;

const refused = (error: unknown) => {
  if (error instanceof InputError) return null;
  throw error;
};

/**
 * Finds the notes, look-up tables, indexes and styles that lie beside files with places. A file with the same columns as
 * one that has places is none of those, since it may be a month with no events.
 */
async function sideTables(members: Member[], tablesOf: TablesOf): Promise<[Member, PassedOver['cause']][]> {
  const isPart = ({ path }: Member) => /(?:^|\/)part-[^/]*$/.test(path) || SHAPEFILE_PART.test(path);
  const doubted = members.length > 1 ? members.filter((member) => !isPart(member)) : [];
  const placeless = new Map<Member, Table>();
  const headers = new Set<string>();
  const unreadable: Member[] = [];
  for (const member of doubted) {
    const tables = await tablesOf(member.input).catch(refused);
    const [table] = tables ?? [];
    if (table && headers.has(table.columns.join())) continue;
    const isNamed = table && placeGuesses(table).some(({ basis }) => basis === 'names');
    if (table && tables?.length === 1 && !isNamed && !hasPlaces(table)) placeless.set(member, table);
    else if (tables) headers.add(table?.columns.join() ?? '');
    else if (!LIKE_DATA.test(member.path)) unreadable.push(member);
  }
  const hasData = headers.size > 0 || (doubted.length > 0 && doubted.length < members.length);
  const lookUps = [...placeless].flatMap(([member, { columns }]) => (headers.has(columns.join()) ? [] : member));
  if (!hasData) return [];
  return [...lookUps, ...unreadable].map((member) => [member, placeless.has(member) ? 'noPlaces' : 'unreadable']);
}

/** Separates data from other members. One that is named like documentation is still read if its content is data. */
export async function siftMembers(
  open: OpenFile,
  all: Member[],
  tablesOf: TablesOf,
): Promise<{ inputs: Input[]; ignored: PassedOver[] }> {
  for (const { error } of await lakehouses(open, all)) throw error;
  // Spark leaves empty parts beside the full ones.
  const isEmptyAside = ({ path, size }: Member) =>
    size === 0 && (/(?:^|\/)(?:part-|_)[^/]*$/.test(path) || LIKE_DOCUMENTATION.test(path));
  const members = all.filter((one) => !isMarker(one.path) && !isEmptyAside(one) && !/\.shp\.xml$/i.test(one.path));
  const cores = await darwinCores(open, members);
  const checksums = new Set<string>();
  const holdsData = async (input: Input) =>
    (await tablesOf(input).catch(refused))?.some((table) => !table || isDataTable(table));

  const causeOf = async (member: Member): Promise<PassedOver['cause'] | null> => {
    const { path, size, input } = member;
    if (/(?:^|\/)_/.test(path)) return 'underscore';
    // Shapefile parts skip the check for copies, since two shapefiles may well have the same .prj.
    if (SHAPEFILE_PART.test(path)) return null;
    if (LIKE_DOCUMENTATION.test(path) && !(await holdsData(input))) return 'notData';
    if (await isContentsPage(open, member, members)) return 'notData';
    if (cores.get(member) === null) return 'notCore';
    if (input.entry?.crc32 === undefined || size === 0) return null;
    const checksum = `${input.entry.crc32} ${size}`;
    if (checksums.has(checksum)) return 'copy';
    checksums.add(checksum);
    return null;
  };

  const causes = new Map<Member, PassedOver['cause'] | null>();
  for (const member of members) causes.set(member, await causeOf(member));
  const unexplained = () => members.filter((member) => !causes.get(member));
  for (const member of members) Object.assign(member.input, { core: cores.get(member) ?? undefined, isMember: true });
  for (const [member, cause] of await sideTables(unexplained(), tablesOf)) causes.set(member, cause);
  return {
    inputs: unexplained().map(({ input }) => input),
    ignored: [...causes].flatMap(([{ input }, cause]) => (cause ? { name: input.name, cause } : [])),
  };
}
