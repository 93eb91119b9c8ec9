import { InputError } from '../engine/base/errors.ts';
import { listSome } from '../engine/base/words.ts';
import { readAlikeHead } from '../engine/input/alike-heads.ts';
import type { OpenFile } from '../engine/input/files/bytes.ts';
import type { Input } from '../engine/input/files/input.ts';
import { passedOverNotes } from '../engine/input/files/members.ts';
import { groupShapefiles, unpack } from '../engine/input/files/unpack.ts';
import type { Content } from '../engine/input/formats/format.ts';
import type { FileRole } from './project.ts';
import { ProjectFile, unreadable } from './project-file.ts';
import { dropOtherLayers, withoutUnneeded } from './unneeded.ts';

export interface Intake {
  files: ProjectFile[];
  errors: unknown[];
  notes: string[];
}

/** What a script gave the files as, and the name that it gave. */
export interface Given {
  role: FileRole;
  name: string;
  /** For an archive that was given by some of its members, their paths. */
  members?: Map<Input, string[]>;
}

/** The name under which part files are grouped into one answer, zone list or counts folder. Null for events. */
function wholeOf(path: string, role: FileRole, given: Given | undefined): string | null {
  if (given) return given.role !== 'points' || role === 'counts' ? given.name : null;
  const isPart = role === 'counts' || (role !== 'points' && /(?:^|\/)part-[^/]*$/.test(path));
  return isPart ? path.slice(0, Math.max(0, path.lastIndexOf('/'))) : null;
}

/** The parts that one job writes differ only in their number. */
const jobOf = (name: string) => name.replace(/^part-(?:[mr]-)?\d+/, '');

/** Unpacks each input and tells its role. One that cannot be read costs an error and leaves the others alone. */
export async function takeIn(open: OpenFile, inputs: Input[], given?: Given): Promise<Intake> {
  const intake: Intake = { files: [], errors: [], notes: [] };
  const failed = (name: string) => (error: unknown) => void intake.errors.push(unreadable(name, error));
  const wholes = new Map<string, ProjectFile>();
  const add = async (content: Content) => {
    const heads = (content.sheets?.length ?? 1) > 1 ? [] : [await readAlikeHead(open, content)];
    const role = given && given.role !== 'points' ? given.role : (heads.at(0)?.role ?? 'points');
    const whole = wholeOf(content.input.name, role, given);
    const isLoose = role === 'answer' && whole === '';
    const key = `${role} ${whole} ${isLoose ? jobOf(content.input.name) : ''}`;
    // No job writes one part twice, so a name that comes again begins another answer.
    if (isLoose && wholes.get(key)?.contents.some(({ input }) => input.name === content.input.name)) wholes.delete(key);
    const file = wholes.get(key) ?? new ProjectFile(whole || content.input.name, [], [], !given);
    if (file.contents.push(content) === 1) intake.files.push(file);
    file.heads.push(...heads);
    if (given && role !== 'counts') file.options = { role: given.role };
    if (whole !== null) wholes.set(key, file);
  };
  for (const group of groupShapefiles(inputs)) {
    const unpacked = await unpack(open, group).catch(failed(group[0].name));
    intake.notes.push(...passedOverNotes(unpacked?.ignored ?? []));
    const [{ name }, all, wanted] = [group[0], unpacked?.contents ?? [], given?.members?.get(group[0])];
    const isIn = (path: string, { input }: Content) => `${input.name}/`.startsWith(`${path}/`);
    const contents = all.filter((content) => wanted?.some((path) => isIn(path, content)) ?? true);
    for (const path of wanted?.filter((one) => unpacked && !contents.some((content) => isIn(one, content))) ?? []) {
      const held = all.map(({ input }) => input.name.slice(name.length + 1));
      intake.errors.push(new InputError(path, `the archive has no such file. It holds ${listSome(held, 12, 80)}.`));
    }
    const before = intake.files.length;
    for (const content of contents) await add(content).catch(failed(content.input.name));
    const taken = intake.files.slice(before);
    const archive = { name, files: taken.length + all.length - contents.length };
    for (const file of taken) if (all[0].input.name !== name) file.archive = archive;
  }
  if (given?.role === 'zones') intake.notes.push(...intake.files.flatMap(dropOtherLayers));
  if (given?.role !== 'points') return intake;
  const named = [...(given.members?.values() ?? [])].flat();
  const isFound = ({ name, contents }: ProjectFile) => contents[0].input.isMember === true && !named.includes(name);
  const { files, notes } = await withoutUnneeded(open, intake.files, isFound);
  return { ...intake, files, notes: [...intake.notes, ...notes] };
}
