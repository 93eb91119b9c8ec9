// The events that a chosen line counts: summed up, as a table, and to save.
import { Download, Maximize2, Minimize2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { formatCount, plural } from '../../../engine/base/words.ts';
import type { BehindView, Line } from '../../../session/types.ts';
import { IconButton } from '../../parts/buttons.tsx';
import { Note } from '../../parts/Note.tsx';
import { WeekChart, WeekdayChart } from '../../parts/Week.tsx';
import { download } from '../../state/save.ts';
import { report, session } from '../../state/session.ts';
import { set, useStore } from '../../state/store.ts';
import { CommonValues } from './CommonValues.tsx';
import { EventTable } from './EventTable.tsx';
import './events.css';

/** Someone who walks through a list with the arrow keys does not want the rows of every line on the way. */
const WAIT_MS = 120;

type Found = { key: string; value: BehindView | null; problem: string | null };

/** `version` changes whenever the result does. */
function useBehind(line: Line, version: number): Found | null {
  const key = JSON.stringify([line, version]);
  const isIdle = useStore((state) => state.status === 'idle');
  const [found, setFound] = useState<Found | null>(null);
  const isFound = found?.key === key;
  useEffect(() => {
    if (!isIdle || isFound) return;
    let isWanted = true;
    const ask = async (): Promise<void> => {
      const answer = await session.behind(JSON.parse(key)[0]);
      // Null means that other work overtook it.
      if (isWanted) return answer ? setFound({ key, ...answer }) : ask();
    };
    const timer = setTimeout(() => ask().catch(report), WAIT_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [key, isIdle, isFound]);
  const view = isFound ? found.value : null;
  useEffect(() => {
    set({ behind: view });
    return () => set({ behind: null });
  }, [view]);
  return isFound ? found : null;
}

export function EventsBehind({ line, version }: { line: Line; version: number }) {
  const hasEvents = useStore(
    ({ results: { data }, settings }) => Boolean(data?.choice) && settings.value === undefined,
  );
  return hasEvents && <Events line={line} version={version} />;
}

function Events({ line, version }: { line: Line; version: number }) {
  const found = useBehind(line, version);
  const precision = useStore((state) => state.results.data?.choice?.precision);
  const areIncidents = useStore((state) => state.results.data?.counting?.areIncidents);
  const [isWide, setIsWide] = useState(false);
  const view = found?.value;
  return (
    <section className={isWide ? 'events wide' : 'events'} aria-label="Its events" aria-busy={!found}>
      <div className="row">
        <h3>{view ? plural(view.count, areIncidents ? 'row' : 'event') : 'Its events…'}</h3>
        <button
          type="button"
          className="small"
          disabled={view?.count === 0}
          onClick={() => download({ kind: 'events', line })}
        >
          <Download /> Save these events
        </button>
        <IconButton
          label={isWide ? 'Narrow the table' : 'Widen the table'}
          icon={isWide ? Minimize2 : Maximize2}
          onClick={() => setIsWide(!isWide)}
        />
      </div>
      {found?.problem && <Note text={found.problem} isWarning />}
      {view && view.count > 0 && (
        <>
          <EventTable key={found.key} count={view.count} columns={view.columns} />
          {view.unplaced > 0 && (
            <p className="quiet">
              {formatCount(view.unplaced)} of them have no position, and are not on the map or in the chart.
            </p>
          )}
          {precision === 'second' && <WeekChart week={view.week} />}
          {precision === 'day' && <WeekdayChart counts={view.weekdays} />}
          <CommonValues key={`values ${found.key}`} count={view.count} isSlow={view.isSlow} />
        </>
      )}
    </section>
  );
}
