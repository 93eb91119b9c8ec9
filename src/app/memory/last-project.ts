// Keeps the project that is open, and takes it up again when the user asks. Nothing is applied unasked.
import { listSome } from '../../engine/base/words.ts';
import { viewNamed, viewsArrived } from '../state/derived.ts';
import { addFiles } from '../state/files.ts';
import { questionOf } from '../state/history.ts';
import { DEFAULT_LINK, type Link, readLink, writeLink } from '../state/link.ts';
import { openLink } from '../state/link-sync.ts';
import { newestOnly } from '../state/newest.ts';
import { report } from '../state/session.ts';
import { addErrors, addNotices, get, type State, set, watch } from '../state/store.ts';
import { cameFrom, type Handle, reopenHandle } from './handles.ts';
import { handlesInUse, holdHandles } from './held-handles.ts';
import { deleteStored, loadStored, type SavedProject, saveStored } from './stored.ts';

declare module '../state/store.ts' {
  interface State {
    lastProject?: SavedProject | null;
    /** The browser is asking the user for leave to read the stored files. */
    isReopening?: boolean;
  }
}

const namesIn = ({ linkedFiles }: Link) => linkedFiles.flatMap(({ names }) => names);

/** Whether the page waits for the last project's files with its settings, as it does after a reload. */
export function isLastProjectOpen(state: State): boolean {
  const { link } = state.lastProject ?? {};
  return !!link && questionOf(link) === questionOf(state) && String(namesIn(link)) === String(namesIn(state));
}

/** A link that was opened wins, so the last project is offered only while the page has been asked nothing. */
export const offeredProject = (state: State) =>
  (state.linkedFiles.length === 0 && questionOf(state) === '' && state.lastProject) || null;

/** The stored handles of the files that the page waits for. The last project may hold more than its link names. */
export function awaitedHandles(state: State): Handle[] {
  const { handles = [] } = state.lastProject ?? {};
  if (isLastProjectOpen(state)) return handles;
  return handles.filter((handle) => namesIn(state).some((name) => cameFrom(handle, name)));
}

const save = newestOnly(async () => {
  // A change of settings or files is followed at once by a new analysis, whose end is the time to save.
  await Promise.resolve();
  const state = get();
  if (state.status !== 'idle') return;
  const handles = handlesInUse();
  // Neither the sample nor a project that is half open may take the place of real work.
  const isWhole = state.files.length > 0 && state.linkedFiles.length > 0 && state.results.awaitedFiles.length === 0;
  if (!isWhole || state.files.some(({ synthetic }) => synthetic)) return;
  const project = { link: readLink(writeLink(state), null).link, savedAt: Date.now(), handles };
  if (await saveStored(project)) set({ lastProject: project });
});

export function startRemembering(): void {
  loadStored().then((stored) => set(({ lastProject }) => ({ lastProject: lastProject ?? stored })));
  watch((state) => [state.status, state.handles, writeLink(state)], save);
}

/** Takes the last project's settings, and waits for its files or others like them. */
export async function takeSettings({ link }: SavedProject): Promise<void> {
  await viewsArrived;
  // A later build may have dropped the view, which is no reason to lose the settings.
  const view = viewNamed(link.view) ? link.view : DEFAULT_LINK.view;
  openLink(writeLink({ ...link, view, theme: get().theme ?? link.theme }));
}

/** Opens the stored files. Those that fail are asked for by name, as a link's are. */
export async function reopenFiles(handles: Handle[]): Promise<void> {
  set({ isReopening: true });
  // All are asked for at once, because the click's leave to ask runs out while the user answers the first.
  const found = await Promise.all(handles.map(reopenHandle));
  const opened = handles.filter((_, at) => found[at]);
  const failed = handles.filter((_, at) => !found[at]).map(({ name }) => name);
  if (opened.length > 0) {
    addFiles(found.flatMap((files) => files ?? []));
    holdHandles(opened);
  }
  set({ isReopening: false });
  if (failed.length > 0)
    addErrors(
      `${listSome(failed, 3, 80)}: moved, deleted, or not allowed by the browser. Drop or choose ${failed.length > 1 ? 'them' : 'it'} again.`,
    );
}

/** The address names the same files and filters, so it is cleared too. */
export async function forgetLastProject(): Promise<void> {
  try {
    await deleteStored();
  } catch (error) {
    return report(error);
  }
  if (isLastProjectOpen(get())) openLink(writeLink({ ...DEFAULT_LINK, theme: get().theme }));
  set({ lastProject: null, errors: [] });
  addNotices('The last project is forgotten. Your files themselves are untouched.');
}
