import { CircleCheck, CircleX, FileCheck2 } from 'lucide-react';
import { useState } from 'react';
import { formatCount } from '../../../engine/words.ts';
import type { CheckView, Mark } from '../../../workers/session/types.ts';
import { cssOf } from '../../colour/scales.ts';
import { Note } from '../../parts/Note.tsx';
import { isShown } from '../../state/derived.ts';
import { reveal, showView } from '../../state/navigate.ts';
import { type State, set, useStore } from '../../state/store.ts';
import { MARKS } from './scene.ts';

declare module '../../state/store.ts' {
  interface State {
    checkId?: number | null;
  }
}

export function shownCheck({ results, checkId }: State): CheckView | null {
  return results.checks.find(({ id }) => id === checkId) ?? results.checks.at(-1) ?? null;
}

const PAGE = 50;
const ICONS = { alone: FileCheck2, identical: CircleCheck, different: CircleX };

function MarkList({ check: { marks, unlistedMarks } }: { check: CheckView }) {
  const [shown, setShown] = useState(PAGE);
  const keyOf = ({ kind, line, text }: Mark) => `${kind} ${line} ${text}`;
  return (
    <div className="table-box">
      <ul className="marks" aria-label="Lines">
        {marks.slice(0, shown).map((mark) => (
          <li key={keyOf(mark)}>
            <button type="button" className="plain key" onClick={() => reveal(mark.bounds)}>
              <span className="swatch" style={{ background: cssOf(MARKS[mark.kind].colour) }} />
              <span>{mark.kind === 'line' ? `${mark.line}. ${mark.text}` : mark.text}</span>
            </button>
          </li>
        ))}
      </ul>
      {shown < marks.length ? (
        <button type="button" className="plain more" onClick={() => setShown(shown + 5 * PAGE)}>
          Show more ({formatCount(marks.length + unlistedMarks - shown)} left)
        </button>
      ) : (
        unlistedMarks > 0 && <p className="quiet more">and {formatCount(unlistedMarks)} more</p>
      )}
    </div>
  );
}

function Check({ check }: { check: CheckView }) {
  const isOnMap = useStore((state) => isShown(state, 'check') && shownCheck(state)?.id === check.id);
  const Icon = ICONS[check.outcome];
  const show = () => {
    set({ checkId: check.id });
    showView('check');
  };
  return (
    <section aria-label={`Check of ${check.name}`}>
      <div className={`verdict ${check.outcome}`} role="status">
        <Icon />
        <p>
          <strong>{check.verdict}</strong>
          <small>{check.name}</small>
        </p>
      </div>
      {check.cause && <Note text={`Likely cause: ${check.cause}`} isWarning />}
      {isOnMap ? (
        <MarkList check={check} />
      ) : (
        <button type="button" className="link" onClick={show}>
          Show it on the map
        </button>
      )}
    </section>
  );
}

export function Checks() {
  return useStore((state) => state.results.checks).map((check) => <Check key={check.id} check={check} />);
}
