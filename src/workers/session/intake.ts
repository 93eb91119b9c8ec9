import { blame, messageOf } from '../../engine/errors.ts';
import { openBlob } from '../../engine/files/blob.ts';
import { blobFile } from '../../engine/files/bytes.ts';
import type { Input } from '../../engine/files/input.ts';
import { passedOverNotes } from '../../engine/files/members.ts';
import { type Content, dataAmong, groupShapefiles, unpack } from '../../engine/files/unpack.ts';
import { type Glance, glance } from '../../engine/open.ts';
import { Entry } from './entry.ts';
import type { DroppedFile } from './types.ts';

export interface Intake {
  entries: Entry[];
  errors: string[];
  notices: string[];
}

const baseName = (path: string) => path.slice(path.lastIndexOf('/') + 1);
const folderOf = (path: string) => path.slice(0, Math.max(0, path.lastIndexOf('/')));

/** The parts of an answer or of counts belong together. Any other file stands alone. */
function groupOf({ name }: Content['input'], seen: Glance | null): string | null {
  const isPart = seen?.role === 'counts' || (seen?.role === 'answer' && baseName(name).startsWith('part-'));
  return isPart ? `${seen.role} ${folderOf(name)}` : null;
}

async function sift(dropped: DroppedFile[], intake: Intake): Promise<Input[]> {
  const unfinished = dropped.find(({ name }) => name.includes('/_temporary/'))?.name.replace(/\/_temporary\/.*/, '');
  if (unfinished !== undefined && !dropped.some(({ name }) => name === `${unfinished}/_SUCCESS`)) {
    intake.errors.push(
      `${unfinished}: the job that writes this folder has not finished. Wait for it, or run it again.`,
    );
    return sift(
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
  // A file that was chosen by itself is always tried, so that it gets an error of its own.
  const alone = new Set(
    members.filter(({ path, size }) => !path.includes('/') && size > 0 && !/^(?:_SUCCESS$|\.)/.test(path)),
  );
  const { inputs, ignored } = await dataAmong(
    openBlob,
    members.filter((member) => !alone.has(member)),
  );
  const kept = new Set(inputs);
  const files = members.filter((member) => alone.has(member) || kept.has(member.input)).map(({ input }) => input);
  intake.notices.push(...passedOverNotes(ignored));
  if (files.length === 0 && dropped.length > 0)
    intake.errors.push(
      `${folderOf(dropped[0].name) || dropped[0].name}: there is no data in it, only empty or hidden files. Add the data files.`,
    );
  return files;
}

/** Looks into each file. One that cannot be read costs an error and leaves the others alone. */
export async function takeIn(dropped: DroppedFile[], synthetic: boolean): Promise<Intake> {
  const intake: Intake = { entries: [], errors: [], notices: [] };
  const failed = (name: string, error: unknown) =>
    intake.errors.push(messageOf(blame(name, error, (cause) => `it could not be read (${cause}). Export it again.`)));
  const groups = new Map<string, Entry>();
  const add = async (content: Content) => {
    const { input } = content;
    const seen = content.kind === 'workbook' && content.sheets.length > 1 ? null : await glance(openBlob, content);
    const group = groupOf(input, seen);
    const earlier = group === null ? undefined : groups.get(group);
    if (earlier) return void earlier.contents.push(content);
    const entry = new Entry((group && folderOf(input.name)) || input.name, [content], seen, synthetic);
    if (group) groups.set(group, entry);
    intake.entries.push(entry);
  };

  for (const group of groupShapefiles(await sift(dropped, intake))) {
    try {
      const { contents, ignored } = await unpack(openBlob, group);
      intake.notices.push(...passedOverNotes(ignored));
      for (const content of contents) await add(content).catch((error) => failed(content.input.name, error));
    } catch (error) {
      failed(group[0].name, error);
    }
  }
  return intake;
}
