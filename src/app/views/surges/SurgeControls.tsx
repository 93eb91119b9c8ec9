// How large and how long a surge may be, and the last day to look at.
import { formatLength } from '../../../engine/output/draw/wording.ts';
import { TextField } from '../../parts/fields.tsx';
import { DayBar } from '../../stage/DayBar.tsx';
import { changeSettings, typed } from '../../state/analysis.ts';
import { useStore } from '../../state/store.ts';

export function SurgeControls() {
  const { surgesRadius, surgesStep, recent } = useStore((state) => state.settings);
  const found = useStore((state) => state.found.surges);
  return (
    <div className="fields thirds even">
      <TextField
        name="surgesRadius"
        label="Largest radius"
        value={surgesRadius}
        placeholder={found ? formatLength(found.metres) : 'Automatic'}
        suggestions={['250m', '500m', '1km', '2km', '5km']}
        onCommit={typed('surgesRadius')}
      />
      <TextField
        name="surgesStep"
        label="Shortest surge"
        value={surgesStep}
        placeholder={found ? `${found.step}d` : 'Automatic'}
        suggestions={['1d', '7d', '14d']}
        onCommit={typed('surgesStep')}
      />
      <TextField
        name="recent"
        label="Longest surge"
        value={recent}
        placeholder={found ? `${found.step * found.windows}d` : 'Automatic'}
        suggestions={['7d', '14d', '28d', '56d']}
        onCommit={typed('recent')}
      />
    </div>
  );
}

export function LastDayBar() {
  const [daily, found] = [useStore((state) => state.daily), useStore((state) => state.found.surges)];
  const isMoved = useStore((state) => state.settings.surgesTo !== undefined);
  if (!daily) return null;
  const last = found?.period[1];
  return (
    <DayBar
      daily={daily}
      label="Look back from"
      name="surgesTo"
      day={last ?? null}
      least={daily.days[0]}
      bands={found && last ? [{ label: '', days: [last - found.step * found.windows + 1, last] }] : []}
      onPick={(date) => changeSettings({ surgesTo: date })}
    >
      {isMoved && (
        <button type="button" className="link" onClick={() => changeSettings({ surgesTo: undefined })}>
          Back to the latest
        </button>
      )}
    </DayBar>
  );
}
