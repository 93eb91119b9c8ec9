// Writes all output. An output is claimed before the work begins, and then appears whole or not at all.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { asInputError, InputError } from '../engine/base/errors.ts';
import { type Guard, statOf } from './guard.ts';
import { leftover } from './leftovers.ts';

export type Pieces = Iterable<string> | AsyncIterable<string>;

/** A folder of parts, as Spark leaves one. */
export interface PartsFolder {
  folder: string;
  part: string;
  /** Tells from a part's first bytes whether it is earlier output, which may be replaced, and not somebody's data. */
  isOutput(head: Uint8Array): boolean;
}

const STANDARD_OUTPUT = 1;

const cannotWrite = (path: string, error: unknown) =>
  asInputError(path, error, (cause) => `it cannot be written (${cause}). Choose another place.`);

/** Writes each file beside its target under a hidden name, and passes those names to `commit` once all are complete. */
async function withDrafts(files: { target: string; pieces: Pieces }[], commit: (drafts: string[]) => void) {
  const drafts = files.map(({ target }) => join(dirname(target), `.hotspot-${crypto.randomUUID()}.tmp`));
  const newFolders: string[] = [];
  const cleanUp = leftover(() => {
    for (const draft of drafts) if (statOf(draft)) fs.rmSync(draft);
    for (const folder of newFolders.toReversed()) if (fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
  });
  const makeFolder = (folder: string) => {
    if (statOf(folder)) return;
    makeFolder(dirname(folder));
    if (fs.mkdirSync(folder, { recursive: true })) newFolders.push(folder);
  };
  let current = '';
  try {
    for (const [at, { target, pieces }] of files.entries()) {
      current = target;
      makeFolder(dirname(target));
      const mode = Number(statOf(target)?.mode ?? 0o666);
      await pipeline(pieces, fs.createWriteStream(drafts[at], { flags: 'wx', mode, flush: true }));
    }
    // Nothing is awaited from here on, so a signal cannot come between two files.
    commit(drafts);
  } catch (error) {
    throw cannotWrite(current, error);
  } finally {
    cleanUp();
  }
}

/** Checks that `out` may be written, and returns the function that writes it. `-` means standard output. */
export function claimFile(guard: Guard, out = '-'): (pieces: Pieces) => Promise<void> {
  if (out === '-') {
    guard.replaces(STANDARD_OUTPUT, 'to standard output');
    return (pieces) => pipeline(pieces, process.stdout, { end: false });
  }
  const existing = statOf(out);
  if (existing?.isDirectory()) throw new InputError(out, 'this is a folder. Give the output the name of a file.');
  if (!statOf(dirname(out))?.isDirectory())
    throw new InputError(out, `there is no folder ${dirname(out)}. Create it first.`);
  guard.replaces(out);
  if (existing && (!existing.isFile() || /^\/dev\/(?:std|fd\/)/.test(out)))
    return (pieces) =>
      pipeline(pieces, fs.createWriteStream(out)).catch((error) => Promise.reject(cannotWrite(out, error)));
  const target = existing ? fs.realpathSync(out) : out;
  return (pieces) => withDrafts([{ target, pieces }], ([draft]) => fs.renameSync(draft, target));
}

function headOf(path: string): Uint8Array {
  const descriptor = fs.openSync(path, 'r');
  try {
    const head = new Uint8Array(4096);
    return head.subarray(0, fs.readSync(descriptor, head));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The parts that writing the folder replaces. Throws if one is an input, or is not earlier output. */
function earlierParts(guard: Guard, { folder, part, isOutput }: PartsFolder): string[] {
  let nearest = folder;
  while (!statOf(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  if (!statOf(nearest)?.isDirectory())
    throw new InputError(nearest, 'this is a file, and the output needs a folder there. Choose another name.');
  try {
    fs.accessSync(nearest, fs.constants.W_OK);
    const isReplaced = (name: string) =>
      name === part || name === '_SUCCESS' || (name.startsWith('part-') && !statOf(join(folder, name))?.isDirectory());
    const paths = (nearest === folder ? fs.readdirSync(folder) : [])
      .filter(isReplaced)
      .map((name) => join(folder, name));
    for (const path of paths) guard.replaces(path, folder);
    const other = paths.find((path) => {
      const stats = statOf(path);
      return stats && !(stats.isFile() && (stats.size === 0n || isOutput(headOf(path))));
    });
    if (other === undefined) return paths;
    throw new InputError(folder, `it holds ${basename(other)}, which is not earlier output. Choose a new folder.`);
  } catch (error) {
    throw cannotWrite(folder, error);
  }
}

/**
 * Checks that the folders may be written, and returns the function that writes them. No folder is changed until every
 * draft is complete, and `_SUCCESS` is written last.
 */
export function claimFolders(guard: Guard, folders: PartsFolder[]): (contents: Pieces[]) => Promise<void> {
  for (const folder of folders) earlierParts(guard, folder);
  const targets = folders.map(({ folder, part }) => join(folder, part));
  return (contents) =>
    withDrafts(
      targets.map((target, at) => ({ target, pieces: contents[at] })),
      (drafts) => {
        // The folders may have changed while the work ran.
        const earlier = folders.map((folder) => earlierParts(guard, folder));
        folders.forEach(({ folder }, at) => {
          for (const path of earlier[at]) if (path !== targets[at]) fs.rmSync(path);
          fs.renameSync(drafts[at], targets[at]);
          fs.writeFileSync(join(folder, '_SUCCESS'), '');
        });
      },
    );
}
