import {
  closeSync,
  createReadStream,
  createWriteStream,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  rmSync,
  type Stats,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { asInputError, InputError } from '../engine/base/errors.ts';
import type { FileRef, OpenFile } from '../engine/input/files/bytes.ts';
import type { Input } from '../engine/input/files/input.ts';
import { isLogFolder } from '../engine/input/files/lakehouse.ts';
import { isMarker, type PassedOver, passedOverNotes } from '../engine/input/files/members.ts';
import { dataMembers } from '../engine/input/files/unpack.ts';
import type { Guard } from './guard.ts';
import { leftover } from './leftovers.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'there is no such file or folder. Check the path.',
  EACCES: 'you may not read it. Change its permissions.',
};

function tried<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw asInputError(
      path,
      error,
      (cause) => CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? `it cannot be opened (${cause}).`,
    );
  }
}

const refOf = (name: string, path: string, { size, mtimeMs }: Stats, descriptor?: number): FileRef => ({
  name,
  size,
  handle: { path: resolve(path), modified: mtimeMs, descriptor },
});

function walk(folder: string, ancestors: string[] = []): FileRef[] {
  const real = realpathSync(folder);
  if (ancestors.includes(real)) return [];
  const names = tried(folder, () => readdirSync(folder)).sort();
  if (names.includes('_temporary') && !names.includes('_SUCCESS'))
    throw new InputError(
      folder,
      'the job that writes this folder has not finished: it has _temporary and no _SUCCESS. Wait for it, or run it again.',
    );
  return names
    .filter((name) => !isMarker(name) || isLogFolder(name))
    .flatMap((name) => {
      const path = join(folder, name);
      const stats = tried(path, () => statSync(path));
      if (stats.isDirectory()) return walk(path, [...ancestors, real]);
      return stats.isFile() ? [refOf(path, path, stats)] : [];
    });
}

/** The file that a path such as `crashes.zip/2019.csv` leads into, or null if it leads into none. */
function archiveOf(path: string): string | null {
  if (existsSync(path)) return null;
  const folder = dirname(path);
  if (folder === path) return null;
  return existsSync(folder) ? (statSync(folder).isFile() ? folder : null) : archiveOf(folder);
}

/** Replaces the paths of an archive's members by the archive's own, once, and lists them under it. */
export function splitArchivePaths(paths: string[]) {
  const members = new Map<string, string[]>();
  const onDisk = paths.flatMap((path) => {
    const archive = archiveOf(path);
    if (archive === null) return path;
    const earlier = members.get(archive) ?? [];
    members.set(archive, [...earlier, archive + path.slice(archive.length).replaceAll(sep, '/')]);
    return earlier.length > 0 ? [] : archive;
  });
  return { onDisk, members };
}

const alone = (file: FileRef) => ({ inputs: [{ name: file.name, file }], ignored: [] });

/** Turns paths into files. Pipes are copied to disk first, since workers read a file from several places at once. */
export class Paths {
  private readonly closers: (() => void)[] = [];
  private readonly copies = new Map<string, Promise<FileRef>>();

  /** `isShared` says that another program will read the files, so a copy must keep its name. */
  constructor(
    private readonly guard: Guard,
    private readonly isShared: boolean,
  ) {}

  async files(open: OpenFile, path: string): Promise<{ inputs: Input[]; ignored: PassedOver[] }> {
    const stats = path === '-' ? null : tried(path, () => statSync(path));
    this.guard.reads(path === '-' ? 0 : path, path === '-' ? 'standard input' : path);
    if (stats?.isFile()) return alone(refOf(path, path, stats));
    if (!stats?.isDirectory()) return alone(await this.copyOf(path));
    const members = walk(path).map((file) => ({
      path: relative(path, file.name).replaceAll(sep, '/'),
      size: file.size,
      input: { name: file.name, file },
    }));
    for (const { input } of members) this.guard.reads(input.name);
    const { inputs, ignored } = await dataMembers(open, members);
    if (inputs.length === 0) {
      const cause = 'the folder holds no data files. Check the path, and that the job that writes it has finished.';
      throw new InputError(path, [cause, ...passedOverNotes(ignored)].join(' '));
    }
    return { inputs, ignored };
  }

  /** A new folder, which is removed by `close` at the latest. */
  scratchFolder(parent = tmpdir()): { folder: string; remove(): void } {
    const folder = join(parent, `hotspot-${crypto.randomUUID()}`);
    const remove = leftover(() => existsSync(folder) && rmSync(folder, { recursive: true, force: true }));
    this.closers.push(remove);
    tried(parent, () => mkdirSync(folder, { mode: 0o700 }));
    return { folder, remove };
  }

  close(): void {
    for (const close of this.closers.splice(0)) close();
  }

  private copyOf(path: string): Promise<FileRef> {
    const name = path === '-' ? 'standard input' : path;
    const copy = async () => {
      const { folder, remove } = this.scratchFolder();
      const target = join(folder, 'input');
      await pipeline(path === '-' ? process.stdin : createReadStream(path), createWriteStream(target)).catch(
        (error) => {
          throw asInputError(
            name,
            error,
            (cause) => `it could not be copied to ${tmpdir()} (${cause}). Make room there, or set TMPDIR.`,
          );
        },
      );
      const stats = statSync(target);
      if (this.isShared || process.platform === 'win32') return refOf(name, target, stats);
      // An open file with no name is gone with the process, however that ends.
      const descriptor = openSync(target, 'r');
      this.closers.push(() => closeSync(descriptor));
      remove();
      return refOf(name, target, stats, descriptor);
    };
    const copied = this.copies.get(path) ?? copy();
    this.copies.set(path, copied);
    return copied;
  }
}
