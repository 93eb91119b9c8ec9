// What the user does to files: adds, removes, reads them another way, or chooses those that a result counts.
import type { Feed } from '../../engine/analyses/analysis.ts';
import { excerpt } from '../../engine/base/words.ts';
import type { FileOptions } from '../../project/project.ts';
import type { DroppedFile, FileView } from '../../session/types.ts';
import { refresh, whileTakingIn } from './analysis.ts';
import { afterRemoving, afterShowing } from './belongings.ts';
import { views, viewsArrived } from './derived.ts';
import { report, session, unlessCrashed } from './session.ts';
import { addErrors, addNotices, get, set } from './store.ts';

function takeIn(intake: () => ReturnType<typeof session.add>): void {
  whileTakingIn(async () => {
    const { roles, errors, notices } = await unlessCrashed(intake());
    addErrors(...errors);
    addNotices(...notices);
    const { value, ...others } = get().settings;
    if (value !== undefined && roles.includes('points')) {
      set({ settings: others });
      addNotices(`The map now counts your events, in place of ${excerpt(value, 40)}.`);
    }
    await viewsArrived;
    for (const view of views) set(view.onFiles?.(roles, get()) || {});
  });
}

export const addFiles = (files: DroppedFile[] | Promise<DroppedFile[]>) => takeIn(async () => session.add(await files));

export const addSample = () => takeIn(() => session.addSample());

/** The worker takes messages in order, so the next analysis sees the change. */
function afterChange(change: Promise<void>): void {
  change.catch(report);
  set({ errors: [] });
  refresh();
}

const idsOf = (files: FileView[]) => files.map(({ id }) => id);

export function removeFiles(removed: FileView[]): void {
  const ids = idsOf(removed);
  set((state) => ({ ...afterRemoving(removed, state), files: state.files.filter(({ id }) => !ids.includes(id)) }));
  afterChange(session.remove(ids));
}

/** Shows a data set, puts a spare zone file to use, or takes up cancelled files again. */
export function putToUse(files: FileView[]): void {
  if (files.every(({ role, state }) => role === 'points' && state !== 'paused'))
    set((state) => afterShowing(files, state));
  afterChange(session.use(idsOf(files)));
}

export function configureFile(id: number, options: FileOptions): void {
  set(({ files }) => ({ files: files.map((file) => (file.id === id ? { ...file, options } : file)) }));
  afterChange(session.configure(id, options));
}

export function switchFiles(switched: FileView[], feed: Feed, isOn: boolean): void {
  const ids = idsOf(switched);
  const change = (file: FileView) =>
    ids.includes(file.id) ? { ...file, feeds: { ...file.feeds, [feed]: isOn } } : file;
  set(({ files }) => ({ files: files.map(change), matches: null }));
  afterChange(session.feed(ids, feed, isOn));
}

/** Stops waiting for the files that a link names. */
export const forgetLinkedFiles = () => afterChange(session.expect([]));
