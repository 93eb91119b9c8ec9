// Warns that a result counts too few files, or files that do not belong together.
import { excerpt, formatCount, listSome } from '../../engine/base/words.ts';
import type { OpenFile } from '../../engine/input/files/bytes.ts';
import { formatLength } from '../../engine/output/draw/wording.ts';
import type { ProjectFile } from '../project-file.ts';
import { findCopies } from './copies.ts';
import { liesWith, metresBetween } from './positions.ts';
import { dataSetsOf } from './sets.ts';

const nameOf = ({ name }: ProjectFile) => excerpt(name, 120);

/** A sentence for each data set of which only some files are counted. */
export function partialNotes(files: ProjectFile[], counted: ProjectFile[]): string[] {
  const isCounted = new Set(counted);
  return dataSetsOf(files.filter(({ copyOf }) => !copyOf)).flatMap((members) => {
    const left = members.filter((file) => !isCounted.has(file));
    if (left.length === 0 || left.length === members.length) return [];
    const names = left.map(({ name }) => name.slice(name.lastIndexOf('/') + 1));
    const share = `${formatCount(members.length - left.length)} of ${formatCount(members.length)} files`;
    return `This counts only ${share} that belong together. Left out: ${listSome(names, 3, 80)}.`;
  });
}

/** A script's files are all counted as one, so it is told of copies among them, and of files that lie far apart. */
export async function mergeNotes(open: OpenFile, files: ProjectFile[], signal?: AbortSignal): Promise<string[]> {
  const notes = [...(await findCopies(open, files, signal))].map(
    ([copy, original]) =>
      `${nameOf(copy)} was given more than once${copy.name === original.name ? '' : `: it is a copy of rows in ${nameOf(original)}`}. Its rows count each time.`,
  );
  const inDegrees = files.filter(({ opened: { points } }) => points && !points.layout.planar);
  const together = inDegrees.slice(0, 1);
  let apart = inDegrees.slice(1);
  // A file may lie with the first only by way of a later one.
  for (let before = 0; before < together.length && apart.length > 0; ) {
    before = together.length;
    const stillApart: ProjectFile[] = [];
    for (const file of apart) ((await liesWith(open, file, together)) ? together : stillApart).push(file);
    apart = stillApart;
  }
  if (apart.length === 0) return notes;
  const distance = formatLength(await metresBetween(together[0], apart[0]));
  return [
    ...notes,
    `${nameOf(together[0])} and ${nameOf(apart[0])} lie far apart, about ${distance}, and were counted as one data set. If they are two, give one at a time.`,
  ];
}
