// A project as one plain value: the files, how each is read, and the options. It holds no event.
import type { CommandShape, Feed } from '../engine/analyses/analysis.ts';
import { type OptionKey, type Options, pickOptions } from '../engine/base/options/table.ts';
import type { Asked } from '../engine/grid/presets.ts';
import type { Head } from '../engine/input/formats/format.ts';

export const PROJECT_VERSION = 1;

export type FileRole = Head['role'];

/** What applies to one file. */
export interface FileOptions extends Options<'reading' | 'zones'> {
  role?: FileRole;
}

export interface FileEntry {
  /** Tells two files of one name and size apart. */
  id: number;
  name: string;
  size: number;
  options: FileOptions;
  /** The results that count it. */
  feeds: Feed[];
}

export interface Project {
  version: typeof PROJECT_VERSION;
  files: FileEntry[];
  options: Asked;
}

/** The same for any two projects that give an analysis the same events and options. */
export function resultKey({ files, options }: Project, analysis: CommandShape & { ranking?: OptionKey[] }): string {
  const { groups, feed, ranking = [] } = analysis;
  const { fallback, prefersIncidents, weight, preset } = options;
  return JSON.stringify([
    files.filter(({ feeds }) => feeds.includes(feed)).map(({ id, options }) => [id, options]),
    Object.entries(pickOptions(options, groups)).filter(([key]) => !ranking.includes(key as OptionKey)),
    // These decide how rows are read and counted, whatever the analysis.
    [fallback, prefersIncidents, weight, preset === 'course'],
  ]);
}
