import { CircleAlert, Info, X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { IconButton } from '../parts/buttons.tsx';
import { Worded } from '../parts/Note.tsx';
import { cancel, refresh } from '../state/analysis.ts';
import { openControl } from '../state/controls.ts';
import { awaited } from '../state/requests.ts';
import { set, useStore } from '../state/store.ts';
import { FileQuestions } from './FileQuestions.tsx';

function Progress() {
  const label = useStore((state) => {
    const name = awaited(state);
    if (state.status === 'working') return 'Counting';
    return name ? `Working on ${state.results.offers[name]?.label}` : state.tasks.at(-1);
  });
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

function Message({ texts, isError, children }: { texts: string[]; isError?: boolean; children: ReactNode }) {
  if (texts.length === 0) return null;
  return (
    <div className={isError ? 'card message error' : 'card message'} role={isError ? 'alert' : 'status'}>
      {isError ? <CircleAlert /> : <Info />}
      <div className="lines">
        {texts.map((text) => (
          <p key={text}>
            <Worded text={text} />
          </p>
        ))}
      </div>
      {children}
    </div>
  );
}

export function Messages() {
  const errors = useStore((state) => state.errors);
  const notices = useStore((state) => state.notices);
  const isCancelled = useStore((state) => state.status === 'cancelled');
  // Data with no coordinates is not expected to have cells, so that gets a note beside the table and no error here.
  const problems = useStore(({ status, results: { data, whyNoCells, whyNoZones } }) =>
    status === 'idle' ? [(data?.hasPoints ?? true) && whyNoCells, whyNoZones].filter(Boolean).join('\n') : '',
  );
  const standing = [...new Set(problems.split('\n'))].filter((problem) => problem && !errors.includes(problem));
  const [first = ''] = [...errors, ...standing];
  useEffect(() => openControl(first), [first]);
  return (
    <div className="messages">
      <Progress />
      <Message texts={isCancelled ? ['Stopped. The results on screen are not current.'] : []}>
        <button type="button" onClick={refresh}>
          Run again
        </button>
      </Message>
      <Message texts={[...errors, ...standing]} isError>
        {errors.length > 0 && <IconButton label="Dismiss the error" icon={X} onClick={() => set({ errors: [] })} />}
      </Message>
      <FileQuestions />
      <Message texts={notices}>
        <IconButton label="Dismiss the notice" icon={X} onClick={() => set({ notices: [] })} />
      </Message>
    </div>
  );
}
