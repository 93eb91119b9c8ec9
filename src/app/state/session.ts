// The line to the worker that holds the data.
import { proxy, wrap } from 'comlink';
import { isAbort, isUserError, messageOf } from '../../engine/base/errors.ts';
import { describeProgress, listSome } from '../../engine/base/words.ts';
import { dataSetsOf, nameOfFiles } from '../../project/data-sets/sets.ts';
import type { Listener, Session } from '../../session/session.ts';
import type { FileView } from '../../session/types.ts';
import { addErrors, addNotices, get, set } from './store.ts';

const worker = new Worker(new URL('../../session/worker.ts', import.meta.url), {
  type: 'module',
  name: 'session',
});
export const session = wrap<Session>(worker);

/** A dead worker answers nothing, so work races against this and no spinner is left turning. */
const crash = new Promise<never>((_, reject) =>
  worker.addEventListener('error', (event) =>
    reject(new Error(event.message || 'the script that counts could not be loaded')),
  ),
);
crash.catch(report);

export function unlessCrashed<Value>(work: Promise<Value>): Promise<Value> {
  return Promise.race([work, crash]);
}

export function report(error: unknown): void {
  if (isAbort(error)) return;
  addErrors(
    isUserError(error)
      ? error.message
      : `Something failed: ${messageOf(error).replace(/\.$/, '')}. If it happens again, reload the page.`,
  );
}

/** Figures that change faster cannot be read, and each repaint takes time from the workers. */
const SHOW_PROGRESS_EVERY_MS = 250;

let pass = { startedAt: 0, bytes: Infinity };
let shownAt = 0;

const listener: Listener = {
  progress(progress) {
    const { status, tasks, requests } = get();
    const isAwaited = Object.values(requests).some((request) => request?.status === 'working');
    if (status !== 'working' && tasks.length === 0 && !isAwaited) return;
    const isNewPass = progress.bytes < pass.bytes || get().progress === null;
    pass = { startedAt: isNewPass ? performance.now() : pass.startedAt, bytes: progress.bytes };
    const isOver = progress.bytes >= progress.totalBytes;
    if (!isNewPass && !isOver && performance.now() - shownAt < SHOW_PROGRESS_EVERY_MS) return;
    shownAt = performance.now();
    const text = describeProgress(progress, (performance.now() - pass.startedAt) / 1000);
    set({ progress: { share: progress.bytes / Math.max(1, progress.totalBytes), text } });
  },
  provisional(provisional) {
    if (get().status === 'working') set({ provisional });
  },
  files(files, problems) {
    const wasSound = (id: number) => get().files.find((file) => file.id === id)?.state !== 'problem';
    const needsHelp = files.find(
      ({ id, state, preview, sheets, needsSystem }) =>
        state === 'problem' && wasSound(id) && (preview || needsSystem || sheets.length > 0),
    );
    const known = new Set(get().files.flatMap(({ dataSet, state }) => (state === 'ready' && dataSet) || []));
    const isLeftAside = ({ dataSet, state, copyOf, feeds }: FileView) =>
      dataSet !== null && !known.has(dataSet) && state === 'ready' && !copyOf && !feeds.cells && !feeds.zones;
    const leftAside = dataSetsOf(files.filter(isLeftAside)).map(nameOfFiles);
    if (leftAside.length > 0)
      addNotices(
        `${listSome(leftAside, 3, 80)}: other columns or another area, so not counted with the rest. Press Show in the list of files to switch.`,
      );
    set({ files, ...(needsHelp && { panel: { kind: 'file', id: needsHelp.id } }) });
    addErrors(...problems);
  },
};
session.start(proxy(listener));

/** Work beside the analysis: it shows progress, can be cancelled, and gives undefined if it fails. */
export async function task<Value>(label: string, work: Promise<Value>): Promise<Value | undefined> {
  set(({ tasks }) => ({ tasks: [...tasks, label] }));
  try {
    return await unlessCrashed(work);
  } catch (error) {
    report(error);
  } finally {
    set(({ tasks }) => ({ tasks: tasks.toSpliced(tasks.indexOf(label), 1), progress: null }));
  }
}
