// Which members of a folder or an archive are read. The command, the page and archives all ask here.
import { InputError } from '../errors.ts';
import { listSome } from '../words.ts';
import { type OpenFile, readUpTo } from './bytes.ts';
import { type Input, openInput } from './input.ts';
import { decodeText } from './text.ts';

const CAUSES = {
  notData: (names: string) => `Not read, since they are not data: ${names}.`,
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
const LIKE_DOCUMENTATION = /(?:\.(?:md|pdf|docx?|html?|xml|png|jpe?g|gif|crc)|(?:^|\/)(?:readme|licen[cs]e)[^/]*)$/i;
const MARKER =
  /^(?:\.|(?:__MACOSX|_SUCCESS|_temporary|_logs|_delta_log|_(?:common_|spark_)?metadata|_(?:started|committed)_.*|Thumbs\.db|desktop\.ini)$)/;

/** Spark's markers, dot files and what macOS and Windows leave in folders. */
export function isMarker(path: string): boolean {
  return path.split('/').some((name) => MARKER.test(name));
}

/** `path` is within the folder or archive, with forward slashes. */
export interface Member {
  path: string;
  size: number;
  input: Input;
}

/** A Darwin Core archive holds its events again in other tables. The paths that its meta.xml names as the core. */
async function corePaths(open: OpenFile, { path, input }: Member): Promise<string[]> {
  const xml = decodeText(await readUpTo(await openInput(open, input), 2 ** 20)).replace(/<!--.*?(?:-->|$)/gs, '');
  const core = /<(?:\w+:)?core[\s>].*?(?:<\/(?:\w+:)?core>|$)/s.exec(xml)?.[0] ?? '';
  return [...core.matchAll(/<(?:\w+:)?location>([^<]*)</g)].map(
    ([, location]) => path.replace(/[^/]*$/, '') + location.trim().replace(/^\.\//, '').replaceAll('&amp;', '&'),
  );
}

async function besideCores(open: OpenFile, members: Member[]): Promise<Member[]> {
  const cores: string[] = [];
  const folders: string[] = [];
  for (const meta of members.filter(({ path }) => /(?:^|\/)meta\.xml$/.test(path))) {
    const found = (await corePaths(open, meta)).filter((core) => members.some(({ path }) => path === core));
    if (found.length > 0) folders.push(meta.path.replace(/[^/]*$/, ''));
    cores.push(...found);
  }
  return members.filter(({ path }) => folders.some((folder) => path.startsWith(folder)) && !cores.includes(path));
}

/** A name only raises the doubt. `holdsData` settles it by content. */
export async function siftMembers(
  open: OpenFile,
  all: Member[],
  holdsData: (input: Input) => Promise<boolean>,
): Promise<{ inputs: Input[]; ignored: PassedOver[] }> {
  // Spark leaves empty parts beside the full ones.
  const isEmptyAside = ({ path, size }: Member) =>
    size === 0 && (/(?:^|\/)(?:part-|_)[^/]*$/.test(path) || LIKE_DOCUMENTATION.test(path));
  const members = all.filter((one) => !isMarker(one.path) && !isEmptyAside(one) && !/\.shp\.xml$/i.test(one.path));
  const extras = new Set(await besideCores(open, members));
  const checksums = new Set<string>();
  const refused = (error: unknown) => {
    if (error instanceof InputError) return false;
    throw error;
  };

  const causeOf = async (member: Member): Promise<PassedOver['cause'] | null> => {
    const { path, size, input } = member;
    if (/(?:^|\/)_/.test(path)) return 'underscore';
    // Two shapefiles may well have the same .prj.
    if (SHAPEFILE_PART.test(path)) return null;
    if (LIKE_DOCUMENTATION.test(path) && !(await holdsData(input).catch(refused))) return 'notData';
    if (extras.has(member)) return 'notCore';
    if (input.entry?.crc32 === undefined || size === 0) return null;
    const checksum = `${input.entry.crc32} ${size}`;
    if (checksums.has(checksum)) return 'copy';
    checksums.add(checksum);
    return null;
  };

  const inputs: Input[] = [];
  const ignored: PassedOver[] = [];
  for (const member of members) {
    const cause = await causeOf(member);
    if (cause) ignored.push({ name: member.input.name, cause });
    else inputs.push(member.input);
  }
  return { inputs, ignored };
}
