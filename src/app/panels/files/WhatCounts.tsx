// What is counted of each row, and what was assumed in reading it. Unlike the files, this never folds away.
import { Segmented } from '../../parts/buttons.tsx';
import { Note } from '../../parts/Note.tsx';
import { changeSettings } from '../../state/analysis.ts';
import { useStore } from '../../state/store.ts';
import { CountingSwitch } from './CountingSwitch.tsx';

export function WhatCounts() {
  const data = useStore((state) => state.results.data);
  const dropoffs = useStore((state) => state.settings.dropoffs ?? false);
  const files = useStore((state) => state.files);
  if (!data) return null;
  const oneEnded = files.filter(
    ({ role, state, hasDropoffs }) => dropoffs && role === 'points' && state === 'ready' && !hasDropoffs,
  );
  return (
    <>
      {(data.hasDropoffs || dropoffs) && (
        <div className="row spread">
          <p>Trips are counted at their</p>
          <Segmented
            label="End of the trip"
            options={[
              [false, 'Pickups'],
              [true, 'Drop-offs'],
            ]}
            value={dropoffs}
            onChange={(end) => changeSettings({ dropoffs: end })}
          />
        </div>
      )}
      {data.counting && <CountingSwitch {...data.counting} />}
      {[...data.assumptions, ...oneEnded.map(({ name }) => `${name} has no drop-offs, so its only place is used.`)].map(
        (text) => (
          <Note key={text} text={text} isWarning />
        ),
      )}
    </>
  );
}
