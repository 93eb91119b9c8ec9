// What the welcome screen offers of the last project. `onGone` is called as a button goes, to give the focus a place.
import { History } from 'lucide-react';
import { listSome } from '../../engine/base/words.ts';
import type { LinkedFiles } from '../../project/linked.ts';
import {
  awaitedHandles,
  forgetLastProject,
  offeredProject,
  reopenFiles,
  takeSettings,
} from '../memory/last-project.ts';
import { get, useStore } from '../state/store.ts';

export const namesOf = (linked: LinkedFiles[]) =>
  linked.flatMap((group) => (group.more > 0 ? `${group.names[0]} and the files like it` : group.names));

const dayOf = (time: number) => new Date(time).toLocaleDateString('en-GB', { dateStyle: 'long' });

export function LastProject({ onGone }: { onGone(): void }) {
  const project = useStore(offeredProject);
  if (!project) return null;
  const { link, savedAt, handles } = project;
  const reopen = () => takeSettings(project).then(() => reopenFiles(handles));
  return (
    <section className="last-project" aria-label="Last project">
      <History />
      <p>
        <strong>{listSome(namesOf(link.linkedFiles), 3, 80)}</strong>
        <span className="quiet">Your last project, from {dayOf(savedAt)}</span>
      </p>
      <div className="row">
        {handles.length > 0 && (
          <button type="button" className="primary" onClick={reopen}>
            Reopen
          </button>
        )}
        <button type="button" onClick={() => takeSettings(project).then(onGone)}>
          {handles.length > 0 ? 'Use its settings with new files' : 'Continue with its settings'}
        </button>
      </div>
    </section>
  );
}

/** For a page that already waits for files, after a reload or by a link. It changes no setting. */
export function ReopenButton() {
  const isBusy = useStore((state) => state.isReopening || state.status === 'working');
  return (
    <button type="button" className="primary" disabled={isBusy} onClick={() => reopenFiles(awaitedHandles(get()))}>
      Reopen
    </button>
  );
}

export function ForgetButton({ onGone }: { onGone(): void }) {
  const isStored = useStore((state) => Boolean(state.lastProject));
  if (!isStored) return null;
  return (
    <p className="quiet forget">
      This browser remembers your last settings and file names.{' '}
      <button type="button" className="link" onClick={() => forgetLastProject().then(onGone)}>
        Forget them
      </button>
    </p>
  );
}
