// A project as one plain value: the files, how each is read, and the options. It holds no event.
import type { CommandShape, Feed } from '../engine/analyses/analysis.ts';
import { type OptionKey, type Options, pickOptions } from '../engine/base/options/table.ts';
import type { Asked } from '../engine/grid/presets.ts';
import type { Head } from '../engine/input/formats/format.ts';

export const PROJECT_VERSION = 1;

/** A backdrop is streets or borders, which are drawn and not counted. */
export type FileRole = Head['role'] | 'backdrop';

/** What applies to one file. */
export interface FileOptions extends Options<'reading' | 'zones'> {
  role?: FileRole;
}

export interface FileEntry {
  /** Tells two files of one name and size apart. */
  id: number;
  name: string;
  size: number;
  /** The archive that it came in, and how many files that gave. */
  archive: { name: string; files: number } | null;
  /** Files of events that belong together share this number. */
  dataSet: number;
  /** A short code that is the same for files with the same columns. */
  layout: string;
  options: FileOptions;
  /** The results that count it. */
  feeds: Feed[];
}

export interface Project {
  version: typeof PROJECT_VERSION;
  files: FileEntry[];
  /** The id of the zone file in use. */
  zoneFile: number | null;
  options: Asked;
}

/** The paths that stand for exactly these files: an archive's own if all of its files are among them. */
export function pathsOf(files: Pick<FileEntry, 'name' | 'archive'>[]): string[] {
  const counts = new Map<FileEntry['archive'], number>();
  for (const { archive } of files) counts.set(archive, (counts.get(archive) ?? 0) + 1);
  const named = new Set<FileEntry['archive']>();
  return files.flatMap(({ name, archive }) => {
    if (!archive || counts.get(archive) !== archive.files) return name;
    return named.size < named.add(archive).size ? archive.name : [];
  });
}

/** The same for any two projects that give an analysis the same events and options. */
export function resultKey({ files, options }: Project, analysis: CommandShape & { ranking?: OptionKey[] }): string {
  const { groups, also = [], feed, ranking = [] } = analysis;
  const { fallback, prefersIncidents, weight, preset } = options;
  return JSON.stringify([
    files.filter(({ feeds }) => feeds.includes(feed)).map(({ id, options }) => [id, options]),
    Object.entries(pickOptions(options, groups)).filter(([key]) => !ranking.includes(key as OptionKey)),
    also.map((key) => options[key]),
    // These decide how rows are read and counted, whatever the analysis.
    [fallback, prefersIncidents, weight, preset === 'course'],
  ]);
}
