import { Segmented } from '../../parts/buttons.tsx';
import { set, useStore } from '../../state/store.ts';

export function LegendControls() {
  const { results, perArea, followsTime } = useStore();
  if (!results.zones?.mesh) return null;
  return (
    <div className="row">
      <Segmented
        label="Measure"
        options={[
          [false, 'Count'],
          [true, 'Per km²'],
        ]}
        value={perArea}
        onChange={(perArea) => set({ perArea })}
      />
      {results.zoneSteps && (
        <label className="check">
          <input
            type="checkbox"
            checked={followsTime}
            onChange={({ target }) => set({ followsTime: target.checked, isPlaying: false })}
          />
          Follow the slider
        </label>
      )}
    </div>
  );
}
