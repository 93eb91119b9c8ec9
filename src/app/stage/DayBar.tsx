// A chart of the events by the day, on which the user picks one day.
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { DAY, isoDate } from '../../engine/base/time/calendar.ts';
import { formatDay } from '../../engine/output/draw/wording.ts';
import type { Daily } from '../../session/days-view.ts';
import { Bars } from '../parts/Bars.tsx';
import { session } from '../state/session.ts';
import type { Need } from '../views/view.ts';

declare module '../state/store.ts' {
  interface State {
    daily?: Daily | null;
  }
}

const MOST_BARS = 200;

export const dailyNeed = (isWanted: Need['when']): Need => ({
  when: (state) => [
    ...isWanted(state),
    state.results.data?.choice ? state.results.data.chosenId : null,
    state.results.data?.counting?.areIncidents ? 'incidents' : 'rows',
    state.status === 'idle',
  ],
  load: async () => ({ daily: (await session.daily()).value }),
});

/** The mean of each run of days, counted back from the last. A long period is shown by whole weeks. */
function smoothed(counts: Float64Array): Float64Array {
  const run = counts.length > MOST_BARS ? 7 * Math.ceil(counts.length / MOST_BARS / 7) : 1;
  const means = new Float64Array(counts.length);
  for (let end = counts.length; end > 0; end -= run) {
    const own = counts.subarray(Math.max(0, end - run), end);
    means.fill(own.reduce((sum, count) => sum + count) / own.length, end - own.length, end);
  }
  return means;
}

interface Props {
  daily: Daily;
  label: string;
  /** The key of the option that the day sets. */
  name: string;
  /** In days since 1970, as are `least` and the bands. */
  day: number | null;
  least: number;
  /** Periods to shade, with both ends included. */
  bands: { label: string; days: [number, number] }[];
  onPick(date: string): void;
  children?: ReactNode;
}

export function DayBar({ daily: { days, counts }, label, name, day, least, bands, onPick, children }: Props) {
  const [first, last] = days;
  // A day that is being dragged or typed starts no work until the user lets go.
  const [held, setHeld] = useState<number | null>(null);
  useEffect(() => setHeld(day), [day]);
  const means = useMemo(() => smoothed(counts), [counts]);
  const percent = (at: number) => `${100 * Math.max(0, Math.min(1, (at - first) / counts.length))}%`;
  const pick = (at: number | null) => at !== null && at !== day && onPick(isoDate(at * DAY));
  const [min, max] = [least, last].map((at) => isoDate(at * DAY));
  return (
    <section className="card timebar daybar" aria-label="Time" data-covers="bottom">
      <div className="when">
        <label htmlFor={`day-${name}`}>{label}</label>
        <input
          key={day}
          id={`day-${name}`}
          name={name}
          type="date"
          {...{ min, max }}
          defaultValue={day === null ? '' : isoDate(day * DAY)}
          onBlur={({ target }) => target.value && pick(target.valueAsNumber / 1000 / DAY)}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
        />
        {children}
      </div>
      <div className="track">
        {bands.map(({ label, days: [from, to] }) => (
          <div key={label} className="band" style={{ left: percent(from), right: `calc(100% - ${percent(to + 1)})` }}>
            {label}
          </div>
        ))}
        <Bars values={means} current={null} />
        {held !== null && <div className="thumb" style={{ left: percent(held + 0.5) }} />}
        <input
          type="range"
          aria-label={`${label}, on the chart`}
          aria-valuetext={held === null ? 'Not chosen' : formatDay(held)}
          min={first}
          max={last}
          value={held ?? last}
          style={{ left: 0, width: '100%' }}
          onChange={({ target }) => setHeld(Math.max(least, target.valueAsNumber))}
          onPointerUp={() => pick(held)}
          onKeyUp={() => pick(held)}
        />
        <div className="ends quiet">
          <span>{formatDay(first)}</span>
          {held !== null && held !== day && <strong>{formatDay(held)}</strong>}
          <span>{formatDay(last)}</span>
        </div>
      </div>
    </section>
  );
}
