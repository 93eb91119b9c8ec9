import { Pause, Play } from 'lucide-react';
import { useMemo } from 'react';
import { formatCount, plural } from '../../engine/words.ts';
import type { Results } from '../../workers/session/types.ts';
import { Bars } from '../parts/Bars.tsx';
import { IconButton } from '../parts/buttons.tsx';
import { shownStep, shownView } from '../state/derived.ts';
import { goToStep } from '../state/navigate.ts';
import { set, useStore } from '../state/store.ts';
import { stepLabel } from '../wording.ts';

function Slider({ axis, totals }: NonNullable<Results['timeline']>) {
  const top = useStore((state) => state.results.top);
  const weight = useStore((state) => state.results.cells?.weight);
  const step = useStore(shownStep);
  const isPlaying = useStore((state) => state.isPlaying);
  const showsAllSteps = useStore((state) => !shownView(state)?.showsStep(state));
  const topSteps = useMemo(() => [...new Set(top.map((cell) => cell.step - 1))], [top]);
  const share = (at: number) => `${((at + 0.5) / axis.steps) * 100}%`;
  return (
    <section className={showsAllSteps ? 'card timebar resting' : 'card timebar'} aria-label="Time" data-covers="bottom">
      <IconButton
        label={isPlaying ? 'Pause' : 'Play'}
        icon={isPlaying ? Pause : Play}
        className="primary round"
        onClick={() => set({ isPlaying: !isPlaying })}
      />
      <div className="when">
        <strong>{showsAllSteps ? 'All steps' : stepLabel(axis, step)}</strong>
        <span className="quiet">
          {showsAllSteps
            ? 'Slide to see one'
            : weight
              ? `${weight}: ${formatCount(totals[step])}`
              : plural(totals[step], 'point')}
        </span>
      </div>
      <div className="track">
        <Bars values={totals} current={showsAllSteps ? null : step} />
        <div className="thumb" style={{ left: share(step) }} />
        <div className="top-marks">
          {topSteps.map((at) => (
            <span key={at} style={{ left: share(at) }} />
          ))}
        </div>
        <input
          type="range"
          aria-label="Time step"
          aria-valuetext={`${stepLabel(axis, step)}${topSteps.includes(step) ? ', has top cells' : ''}`}
          min={1}
          max={axis.steps}
          value={step + 1}
          // Each value then lies under the middle of its bar.
          style={{ left: share(0), width: share(axis.steps - 1.5) }}
          onChange={({ target }) => goToStep(target.valueAsNumber - 1)}
          onPointerDown={() => set({ isPlaying: false })}
          onClick={() => goToStep(step)}
        />
        <div className="ends quiet">
          <span>{stepLabel(axis, 0, 'short')}</span>
          {topSteps.length > 0 && <span className="top-key">has top cells</span>}
          <span>{stepLabel(axis, axis.steps - 1, 'short')}</span>
        </div>
      </div>
    </section>
  );
}

export function TimeBar() {
  const timeline = useStore((state) => state.results.timeline);
  return timeline && <Slider {...timeline} />;
}
