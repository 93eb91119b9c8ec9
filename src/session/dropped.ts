// What a drop holds, sifted as the command sifts a folder.
import { blobFile, type OpenFile } from '../engine/input/files/bytes.ts';
import type { Input } from '../engine/input/files/input.ts';
import { lakehouses } from '../engine/input/files/lakehouse.ts';
import { passedOverNotes } from '../engine/input/files/members.ts';
import { dataMembers } from '../engine/input/files/unpack.ts';
import { type Intake, takeIn } from '../project/intake.ts';
import type { DroppedFile } from './types.ts';

async function sift(open: OpenFile, dropped: DroppedFile[], intake: Omit<Intake, 'files'>): Promise<Input[]> {
  const unfinished = dropped.find(({ name }) => name.includes('/_temporary/'))?.name.replace(/\/_temporary\/.*/, '');
  if (unfinished !== undefined && !dropped.some(({ name }) => name === `${unfinished}/_SUCCESS`)) {
    intake.errors.push(
      `${unfinished}: the job that writes this folder has not finished. Wait for it, or run it again.`,
    );
    return sift(
      open,
      dropped.filter(({ name }) => !name.startsWith(`${unfinished}/`)),
      intake,
    );
  }
  const members = dropped.map(({ name, blob }) => ({
    // The dropped folder's own name hides nothing.
    path: name.replace(/^[._]+(?=[^/]*\/)/, 'folder '),
    size: blob.size,
    input: { name, file: blobFile(name, blob) },
  }));
  for (const { start, error } of await lakehouses(open, members)) {
    intake.errors.push(error);
    return sift(
      open,
      dropped.filter(({ name }) => !name.startsWith(start)),
      intake,
    );
  }
  // A file that was chosen by itself is always tried, so that it gets an error of its own.
  const alone = new Set(
    members.filter(({ path, size }) => !path.includes('/') && size > 0 && !/^(?:_SUCCESS$|\.)/.test(path)),
  );
  const { inputs, ignored } = await dataMembers(
    open,
    members.filter((member) => !alone.has(member)),
  );
  const kept = new Set(inputs);
  const files = members.filter((member) => alone.has(member) || kept.has(member.input)).map(({ input }) => input);
  intake.notes.push(...passedOverNotes(ignored));
  if (files.length === 0 && dropped.length > 0)
    intake.errors.push(
      `${dropped[0].name.replace(/\/[^/]*$/, '')}: there is no data in it, only empty or hidden files. Add the data files.`,
    );
  return files;
}

export async function takeInDropped(open: OpenFile, dropped: DroppedFile[]): Promise<Intake> {
  const sifted = { errors: [], notes: [] };
  const { files, errors, notes } = await takeIn(open, await sift(open, dropped, sifted));
  return { files, errors: [...sifted.errors, ...errors], notes: [...sifted.notes, ...notes] };
}
