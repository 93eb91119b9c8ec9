import { InputError } from '../../base/errors.ts';
import { sniffUtf16, startsWith } from '../../base/text/decoding.ts';
import { readAlikeHead } from '../alike-heads.ts';
import type { Content } from '../formats/format.ts';
import { FORMATS, type FormatName, loadFormat, sniffFormat } from '../formats/index.ts';
import { readHead } from '../open.ts';
import { blobFile, type FileRef, type OpenFile, readUpTo, readWhole } from './bytes.ts';
import { type Input, isPacked, type Member, openInput, refuseDecompressionBomb } from './input.ts';
import { type PassedOver, passedOverNotes, SHAPEFILE_PART, siftMembers } from './members.ts';

export interface Unpacked {
  contents: Content[];
  ignored: PassedOver[];
}

const MAX_NESTING = 2;
/** The bzip2 signature, followed by the magic number of a block or, in an empty file, of the stream's end. */
const BZIP2 = /^BZh[1-9](?:1AY&SY|.rE8P)/s;

/** The members of a folder or an archive that are to be read, and those that are passed over. */
export function dataMembers(open: OpenFile, members: Member[], depth = 0) {
  return siftMembers(open, members, async (input) => {
    const tables = [];
    for (const content of (await unpack(open, [input], depth)).contents) {
      const { sheets = [] } = content;
      // Where no sheet has places, as in a workbook of codes, the first stands for all.
      const isData = sheets.some(({ csv, holds }, at) => holds || (!csv && at > 0));
      if (isData) tables.push(undefined);
      else if (sheets.length > 0) tables.push((await readHead(open, content, { sheet: sheets[0].name })).table);
      else tables.push((await readAlikeHead(open, content)).table);
    }
    return tables;
  });
}

/** Renames members that share a name to `a.csv`, `a (2).csv` and so on. */
function distinctPaths(paths: string[]): string[] {
  const taken = new Set(paths);
  const copies = new Map<string, number>();
  return paths.map((path) => {
    let copy = copies.get(path) ?? 0;
    let distinct = path;
    if (copy === 0) copy = 1;
    else while (taken.has(distinct)) distinct = path.replace(/(?:\.[^./]*)?$/, ` (${++copy})$&`);
    copies.set(path, copy);
    taken.add(distinct);
    return distinct;
  });
}

/** Parquet, zip and xlsx need random access, so inside a stream they are unpacked into memory. */
async function asFile(open: OpenFile, input: Input): Promise<FileRef> {
  if (!isPacked(input)) return input.file;
  return blobFile(input.name, new Blob([await readWhole(input.name, await openInput(open, input))]));
}

async function contentOf(
  open: OpenFile,
  format: FormatName | null,
  [found, ...companions]: Input[],
): Promise<Unpacked> {
  const needsFile = format !== null && 'needsFile' in FORMATS[format];
  const input = needsFile
    ? { name: found.name, file: await asFile(open, found), isMember: found.isMember }
    : { ...found, companions };
  const module = format === null ? undefined : await loadFormat(format);
  const sheets = await (module?.sheets?.(open, input.file) ?? module?.layers?.(open, input));
  return { contents: [{ format, input, sheets }], ignored: [] };
}

async function unpackZip(open: OpenFile, file: FileRef, depth: number): Promise<Unpacked> {
  const entries = await (await import('./zip.ts')).zipEntries(open, file);
  const format = sniffFormat(entries.map(({ filename }) => filename));
  if (format) return contentOf(open, format, [{ name: file.name, file }]);
  if (entries.some(({ filename }) => filename === '[Content_Types].xml' || filename === 'mimetype')) {
    throw new InputError(file.name, 'this kind of office document cannot be read. Save the table as .xlsx or CSV.');
  }
  refuseDecompressionBomb(
    file.name,
    entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0),
    file.size,
  );
  const paths = distinctPaths(entries.map(({ filename }) => filename.replaceAll('\\', '/').replace(/^\.?\/+/, '')));
  const members = entries.map(
    ({ uncompressedSize, compressedSize, crc32 }, index): Member => ({
      path: paths[index],
      size: uncompressedSize,
      input: { name: `${file.name}/${paths[index]}`, file, entry: { index, storedBytes: compressedSize, crc32 } },
    }),
  );
  const { inputs, ignored } = await dataMembers(open, members, depth + 1);
  const unpacked: Unpacked = { contents: [], ignored };
  for (const group of groupShapefiles(inputs)) {
    const { contents, ignored } = await unpack(open, group, depth + 1);
    unpacked.contents.push(...contents);
    unpacked.ignored.push(...ignored);
  }
  if (unpacked.contents.length === 0)
    throw new InputError(
      file.name,
      ['the archive holds no data files. Zip the CSV files themselves.', ...passedOverNotes(ignored)].join(' '),
    );
  return unpacked;
}

/** Puts each input in a group of its own, except that a .shp is followed by its companion files. */
export function groupShapefiles(inputs: Input[]): Input[][] {
  const stem = ({ name }: Input) => (SHAPEFILE_PART.test(name) ? name.replace(SHAPEFILE_PART, '').toLowerCase() : null);
  const isShapes = ({ name }: Input) => /\.shp$/i.test(name);
  const stems = new Set(inputs.filter(isShapes).map(stem));
  return inputs.flatMap((input) => {
    if (isShapes(input)) return [[input, ...inputs.filter((other) => other !== input && stem(other) === stem(input))]];
    return stems.has(stem(input)) ? [] : [[input]];
  });
}

/** Unwraps gzip, bzip2 and zip, and identifies the format of what is inside. */
export async function unpack(open: OpenFile, [input, ...companions]: Input[], depth = 0): Promise<Unpacked> {
  const head = await readUpTo(await openInput(open, input), 4096);

  if (startsWith(head, '\x1f\x8b') && !input.gzip && !input.bzip2)
    return unpack(open, [{ ...input, gzip: true }], depth);
  if (BZIP2.test(String.fromCharCode(...head.subarray(0, 10))) && !input.bzip2)
    return unpack(open, [{ ...input, bzip2: true }], depth);
  if (startsWith(head, 'PK\x03\x04') || startsWith(head, 'PK\x05\x06')) {
    if (depth > MAX_NESTING) throw new InputError(input.name, 'archives are nested too deep. Unzip it first.');
    return unpackZip(open, await asFile(open, input), depth);
  }
  if (startsWith(head, '\xd0\xcf\x11\xe0')) {
    throw new InputError(input.name, 'this is an old or password-protected Office file. Save it as .xlsx or CSV.');
  }
  const format = sniffFormat(head);
  const utf16 = format === null && !input.utf16 && sniffUtf16(head);
  return utf16 ? unpack(open, [{ ...input, utf16 }], depth) : contentOf(open, format, [input, ...companions]);
}
