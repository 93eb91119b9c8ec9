// What a link holds of a project's files: their names, how they are read, and which results count them.
import type { Feed } from '../engine/analyses/analysis.ts';
import { type FileEntry, type FileOptions, type Project, pathsOf } from './project.ts';

/** More names than this would make a link too long to paste into a message. */
const MOST_NAMED = 24;

/** Files that are read alike and counted by the same results, or else the zone file. */
export interface LinkedFiles {
  role: 'points' | 'zones';
  /** The code of their columns, by which next week's file takes the same options. */
  layout: string;
  names: string[];
  /** How many more files there were than the link names. */
  more: number;
  options: FileOptions;
  feeds: Feed[];
}

export function linkedFilesOf({ files, zoneFile }: Project): LinkedFiles[] {
  const groups = new Map<string, FileEntry[]>();
  for (const file of files.filter(({ id, feeds }) => id === zoneFile || feeds.length > 0)) {
    const key = JSON.stringify([file.dataSet, file.options, file.feeds]);
    groups.set(key, (groups.get(key) ?? []).concat(file));
  }
  return [...groups.values()].map((members) => {
    const [[{ id, layout, options, feeds }], names] = [members, pathsOf(members)];
    const more = Math.max(0, names.length - MOST_NAMED);
    return {
      role: id === zoneFile ? 'zones' : 'points',
      layout,
      names: names.slice(0, MOST_NAMED),
      more,
      options,
      feeds,
    };
  });
}

/** Whether a link's name stands for a file: it, its archive, or the same file with or without its folders. */
export const standsFor = (linked: string, name: string) =>
  `/${name}/`.includes(`/${linked}/`) || linked.endsWith(`/${name}`);

/** The names in a link that stand for none of these files. */
export const missingFrom = (files: { name: string }[], linked: LinkedFiles[]) =>
  linked.flatMap(({ names }) => names).filter((one) => !files.some(({ name }) => standsFor(one, name)));
