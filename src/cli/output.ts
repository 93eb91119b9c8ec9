import {
  accessSync,
  constants,
  createWriteStream,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { blame, InputError, UsageError } from '../engine/errors.ts';

export type Pieces = Iterable<string> | AsyncIterable<string>;

const unfinished = new Set<string>();
process.on('exit', () => {
  for (const path of unfinished) rmSync(path, { force: true });
});

const cannotWrite = (path: string, error: unknown) =>
  blame(path, error, (cause) => `it cannot be written (${cause}). Choose another place.`);

function statOf(path: string) {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Writes beside the target under a hidden name, so that a failure leaves the earlier file whole. */
async function draft(target: string, pieces: Pieces): Promise<() => void> {
  const path = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  unfinished.add(path);
  await pipeline(pieces, createWriteStream(path));
  return () => renameSync(path, target);
}

/** Fails before the work is done, not after. */
export function checkOut(out: string | undefined, inputs: (string | undefined)[]): void {
  if (out === undefined || out === '-') return;
  const existing = statOf(out);
  const isSame = (input?: string) =>
    input !== undefined && statOf(input)?.isFile() && realpathSync(input) === realpathSync(out);
  if (existing && inputs.some(isSame))
    throw new UsageError(`--out ${out} would replace an input. Choose another name.`);
  if (existing?.isDirectory()) throw new InputError(out, 'this is a folder. Give --out the name of a file.');
  if (!statOf(dirname(out))?.isDirectory())
    throw new InputError(out, `there is no folder ${dirname(out)}. Create it first.`);
}

export async function writeResult(pieces: Pieces, out: string | undefined): Promise<void> {
  if (out === undefined || out === '-') return pipeline(pieces, process.stdout, { end: false });
  try {
    const existing = statOf(out);
    if (existing && (!existing.isFile() || out.startsWith('/dev/'))) await pipeline(pieces, createWriteStream(out));
    else (await draft(existing ? realpathSync(out) : out, pieces))();
  } catch (error) {
    throw cannotWrite(out, error);
  }
}

export function checkFolder(folder: string): void {
  let nearest = folder;
  while (!statOf(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  if (!statOf(nearest)?.isDirectory())
    throw new InputError(
      nearest,
      'this is a file, and the output needs a folder there. Move it, or choose another name.',
    );
  try {
    accessSync(nearest, constants.W_OK);
  } catch (error) {
    throw cannotWrite(folder, error);
  }
}

/** Folders as Spark leaves them. All are drafted before any is changed, and `_SUCCESS` comes last. */
export async function writeFolders(folders: { folder: string; part: string; pieces: Pieces }[]): Promise<void> {
  const commits: (() => void)[] = [];
  let current = '';
  try {
    for (const { folder, part, pieces } of folders) {
      current = folder;
      mkdirSync(folder, { recursive: true });
      const rename = await draft(join(folder, part), pieces);
      commits.push(() => {
        current = folder;
        rmSync(join(folder, '_SUCCESS'), { force: true });
        rename();
        for (const entry of readdirSync(folder, { withFileTypes: true })) {
          if (entry.name.startsWith('part-') && entry.name !== part && !entry.isDirectory())
            rmSync(join(folder, entry.name));
        }
        writeFileSync(join(folder, '_SUCCESS'), '');
      });
    }
    // Nothing is awaited from here on, so a signal cannot come between two folders.
    for (const commit of commits) commit();
  } catch (error) {
    throw cannotWrite(current, error);
  }
}

/** Counts replace the parts of their folder, which must not be somebody's data. */
export function refuseOtherParts(folder: string): void {
  const isOther = (name: string) => name.startsWith('part-') && !name.endsWith('.txt');
  const other = statOf(folder) && readdirSync(folder).find(isOther);
  if (other) throw new InputError(folder, `it holds ${other}, which counts would replace. Choose a new folder.`);
}
