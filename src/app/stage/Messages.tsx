import { CircleAlert, Info, X } from 'lucide-react';
import { IconButton } from '../parts/buttons.tsx';
import { cancel, refresh } from '../state/analysis.ts';
import { set, useStore } from '../state/store.ts';
import { withoutFlags } from '../wording.ts';

function Progress() {
  const label = useStore(({ status, tasks }) => (status === 'working' ? 'Counting' : tasks.at(-1)));
  const progress = useStore((state) => state.progress);
  if (!label) return null;
  const reading = progress && progress.share < 1 ? progress : null;
  return (
    <div className="card message progress">
      <div>
        <strong>{reading && label === 'Counting' ? 'Reading' : label}…</strong>{' '}
        <span className="quiet">{reading?.text}</span>
        <div
          role="progressbar"
          className={reading ? 'bar' : 'bar unknown'}
          aria-label={label}
          aria-valuenow={reading ? Math.round(reading.share * 100) : undefined}
          aria-valuetext={reading?.text}
        >
          <div style={reading ? { width: `${reading.share * 100}%` } : undefined} />
        </div>
      </div>
      <button type="button" onClick={cancel}>
        Cancel
      </button>
    </div>
  );
}

function Lines({ texts }: { texts: string[] }) {
  return (
    <div className="lines">
      {texts.map((text) => (
        <p key={text}>{withoutFlags(text)}</p>
      ))}
    </div>
  );
}

export function Messages() {
  const errors = useStore((state) => state.errors);
  const notices = useStore((state) => state.notices);
  const isCancelled = useStore((state) => state.status === 'cancelled');
  // Data that has no cells by its nature is a note beside the table, not an error.
  const problems = useStore(({ status, results: { data, whyNoCells, whyNoZones } }) =>
    status === 'idle' ? [data?.hasPoints && whyNoCells, whyNoZones].filter(Boolean).join('\n') : '',
  );
  const standing = [...new Set(problems.split('\n'))].filter((problem) => problem && !errors.includes(problem));
  return (
    <div className="messages">
      <Progress />
      {isCancelled && (
        <div className="card message" role="status">
          <Info />
          <Lines texts={['Stopped. The results on screen are not current.']} />
          <button type="button" onClick={refresh}>
            Run again
          </button>
        </div>
      )}
      {errors.length + standing.length > 0 && (
        <div className="card message error" role="alert">
          <CircleAlert />
          <Lines texts={[...errors, ...standing]} />
          {errors.length > 0 && <IconButton label="Dismiss the error" icon={X} onClick={() => set({ errors: [] })} />}
        </div>
      )}
      {notices.length > 0 && (
        <div className="card message" role="status">
          <Info />
          <Lines texts={notices} />
          <IconButton label="Dismiss the notice" icon={X} onClick={() => set({ notices: [] })} />
        </div>
      )}
    </div>
  );
}
