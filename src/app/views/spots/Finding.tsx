// What was found, in plain words, ahead of everything else in the sidebar.

import { CircleCheck } from 'lucide-react';
import { excerpt } from '../../../engine/base/words.ts';
import { RecordWarnings } from '../../parts/RecordWarnings.tsx';
import { isCurrent } from '../../state/requests.ts';
import { useStore } from '../../state/store.ts';
import { goToSpot } from './choose.ts';

export function Finding() {
  const spots = useStore((state) => state.found.spots);
  const isStale = useStore((state) => !isCurrent(state, 'spots'));
  if (!spots) return null;
  const { rows, headline, change, whyThin } = spots;
  const isAllClear = rows.length === 0 && !whyThin;
  return (
    <section className="finding" aria-label="Finding" aria-busy={isStale}>
      <p className="headline">
        {isAllClear && <CircleCheck />}
        {headline}
      </p>
      {isAllClear && (
        <p>There are enough events to test, and no place stands out from the rest by more than chance explains.</p>
      )}
      {rows.length > 0 && (
        <p>
          {rows.length > 1 ? 'The strongest is ' : 'It is '}
          <button type="button" className="link" onClick={() => goToSpot(rows[0])}>
            <bdi>{excerpt(rows[0].name, 60)}</bdi>
          </button>
          . {change}
        </p>
      )}
      <RecordWarnings warnings={spots.records} />
    </section>
  );
}
