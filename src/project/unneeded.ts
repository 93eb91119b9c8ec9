// Leaves out the files of a download that a script does not mean. The page gives each a role, or marks it as a copy.
import { listSome } from '../engine/base/words.ts';
import type { OpenFile } from '../engine/input/files/bytes.ts';
import { featuresOf } from '../engine/input/read/layout.ts';
import { findOtherFormats } from './data-sets/same-events.ts';
import type { ProjectFile } from './project-file.ts';

const note = (cause: string, names: string[]) =>
  names.length > 0 ? [`Not read, since ${cause}: ${listSome(names, 5, 250)}.`] : [];

const holdsShapes = ({ heads: [head] }: ProjectFile) =>
  head?.role === 'zones' || (head?.table !== undefined && featuresOf(head.table)?.shape === 'lines');

/** `isFound` tells a file that only lay in a folder or an archive from one that was asked for by name. */
export async function withoutUnneeded(open: OpenFile, all: ProjectFile[], isFound: (file: ProjectFile) => boolean) {
  const layers = all.every(holdsShapes) ? [] : all.filter((file) => isFound(file) && holdsShapes(file));
  const rest = all.filter((file) => !layers.includes(file));
  const copies = await findOtherFormats(
    open,
    rest.filter(({ role }) => role === 'points'),
  );
  return {
    files: rest.filter((file) => !copies.has(file)),
    notes: [
      ...note(
        'they hold polygons or lines, and not events',
        layers.map(({ name }) => name),
      ),
      ...note(
        'they repeat the events of another format',
        [...copies].map(([copy, of]) => `${copy.name} (as in ${of.name})`),
      ),
    ],
  };
}

/** Leaves out the layers of points or lines that came in one download with the zones, and returns a note on them. */
export function dropOtherLayers({ heads, contents }: ProjectFile): string[] {
  if (heads.length < contents.length || !heads.some(({ role }) => role === 'zones')) return [];
  const others = heads.filter(
    ({ role, input, table }) => role === 'points' && input.isMember && table && featuresOf(table)?.shape,
  );
  for (const head of others) {
    contents.splice(heads.indexOf(head), 1);
    heads.splice(heads.indexOf(head), 1);
  }
  return note(
    'they hold no polygons',
    others.map(({ input }) => input.name),
  );
}
