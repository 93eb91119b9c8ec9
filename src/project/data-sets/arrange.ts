// Opens the page's files, and settles which of them each result counts.
import { FEEDS } from '../../engine/analyses/analysis.ts';
import type { Asked } from '../../engine/grid/presets.ts';
import type { OpenFile } from '../../engine/input/files/bytes.ts';
import type { Watch } from '../../workers/pool.ts';
import { watchedOpen } from '../../workers/watched-open.ts';
import { type LinkedFiles, standsFor } from '../linked.ts';
import { openAll, type ProjectFile } from '../project-file.ts';
import { findCopies } from './copies.ts';
import { sortIntoDataSets } from './sorting.ts';
import { chooseUsual } from './usual.ts';

/** A file that turns out to be a copy hands its switches to its original, and takes them back if that is removed. */
function markCopy(file: ProjectFile, original: ProjectFile | null): void {
  if (original && !file.copyOf)
    for (const feed of FEEDS.filter((one) => file.feeds[one])) {
      if (original.dataSet === file.dataSet) original.feeds = { ...original.feeds, [feed]: true };
      file.feeds = { ...file.feeds, [feed]: false };
    }
  if (!original && file.copyOf) file.feeds = file.copyOf.feeds;
  file.copyOf = original;
}

/** The files that a link's group names, with the rest of their data sets if it could not name all. */
function filesOf({ names, more }: LinkedFiles, files: ProjectFile[]): ProjectFile[] {
  const standing = (linked: string) => {
    const found = files.filter(({ name }) => standsFor(linked, name));
    return found.filter(({ copyOf }) => !copyOf || !found.includes(copyOf));
  };
  const named = names.flatMap(standing);
  return more > 0 ? files.filter((file) => !file.copyOf && named.some((one) => one.dataSet === file.dataSet)) : named;
}

/** Sets switches only where the link's files differ from the usual ones, so that later files are treated as usual. */
function followLink(events: ProjectFile[], linked: LinkedFiles[]): void {
  for (const feed of FEEDS) {
    const wanted = new Set(linked.flatMap((group) => (group.feeds.includes(feed) ? filesOf(group, events) : [])));
    const isUsual = wanted.size === 0 || events.every((file) => wanted.has(file) === file.usualFeeds.includes(feed));
    for (const file of events) file.feeds = { ...file.feeds, [feed]: isUsual ? undefined : wanted.has(file) };
  }
}

/** Returns the zone file to use. `linked` are the files of a link that is being opened. */
export async function arrange(
  open: OpenFile,
  files: ProjectFile[],
  options: Asked,
  linked: LinkedFiles[],
  watch: Watch,
): Promise<ProjectFile | undefined> {
  await openAll(watchedOpen(open, watch), files, options);
  await sortIntoDataSets(open, files, options);
  const events = files.filter(({ role }) => role === 'points');
  const copies = await findCopies(open, events, watch.signal);
  for (const file of files) markCopy(file, copies.get(file) ?? null);
  const zoneFile = await chooseUsual(open, files);
  if (linked.length > 0) followLink(events, linked);
  return zoneFile;
}
