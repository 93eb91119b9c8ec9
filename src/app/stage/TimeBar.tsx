import { Pause, Play } from 'lucide-react';
import { useMemo } from 'react';
import { CYCLES, isCycle } from '../../engine/base/time/cycles.ts';
import { formatCount, plural } from '../../engine/base/words.ts';
import { stepLabel } from '../../engine/output/draw/wording.ts';
import type { Results, Timeline } from '../../session/types.ts';
import { Bars } from '../parts/Bars.tsx';
import { IconButton } from '../parts/buttons.tsx';
import { changeSettings } from '../state/analysis.ts';
import { tells } from '../state/choices.ts';
import { shownTimeline, shownView, stepAmong } from '../state/derived.ts';
import { goToStep } from '../state/navigate.ts';
import { get, set, useStore } from '../state/store.ts';

/**
 * A menu that folds time into a cycle, such as the hours of the day. Cycles finer than the data's times are disabled.
 */
function Folding() {
  const precision = useStore((state) => state.results.data?.choice?.precision);
  const step = useStore((state) => state.settings.step);
  if (!precision) return null;
  const fold = (cycle: string) => {
    changeSettings({ step: cycle || undefined });
    // The user picks a cycle to see its steps one by one, so the view changes as if the slider had moved.
    if (cycle) set(shownView(get())?.onSlide ?? {});
  };
  return (
    <select aria-label="Fold time" value={isCycle(step) ? step : ''} onChange={({ target }) => fold(target.value)}>
      <option value="">Along the calendar</option>
      {Object.entries(CYCLES).map(([cycle, { unit, whole }]) => (
        <option key={cycle} value={cycle} disabled={!tells(precision, unit)}>
          By {unit} of the {whole}
        </option>
      ))}
    </select>
  );
}

const NO_CELLS: Results['top'] = [];

function Slider({ steps, studied, totals }: Timeline) {
  const isOfCells = useStore((state) => state.results.timeline?.totals === totals);
  const top = useStore((state) => (isOfCells ? state.results.top : NO_CELLS));
  const weight = useStore((state) => isOfCells && state.results.cells?.weight);
  const step = useStore((state) => stepAmong(studied, state));
  const isPlaying = useStore((state) => state.isPlaying);
  const showsAllSteps = useStore((state) => !shownView(state)?.showsStep(state));
  const topSteps = useMemo(() => [...new Set(top.flatMap((cell) => (cell.confidence ? cell.step - 1 : [])))], [top]);
  const [first, last] = [studied[0], studied[studied.length - 1]];
  const shown = useMemo(() => totals.subarray(first, last + 1), [totals, first, last]);
  const share = (at: number) => `${((at - first + 0.5) / shown.length) * 100}%`;
  // Steps that are not studied leave gaps. Sliding back into one goes to the step before it, or the slider would stick.
  const slideTo = (to: number) => goToStep(to < step ? (studied.findLast((one) => one <= to) ?? first) : to);
  return (
    <section className={showsAllSteps ? 'card timebar resting' : 'card timebar'} aria-label="Time" data-covers="bottom">
      <IconButton
        label={isPlaying ? 'Pause' : 'Play'}
        icon={isPlaying ? Pause : Play}
        className="primary round"
        onClick={() => set({ isPlaying: !isPlaying })}
      />
      <div className="when">
        <strong>{showsAllSteps ? 'All steps' : stepLabel(steps, step)}</strong>
        <span className="quiet">
          {showsAllSteps
            ? 'Slide to see one'
            : weight
              ? `${weight}: ${formatCount(totals[step])}`
              : isOfCells
                ? plural(totals[step], 'point')
                : `${formatCount(totals[step])} in the zones`}
        </span>
        <Folding />
      </div>
      <div className="track">
        <Bars values={shown} current={showsAllSteps ? null : step - first} />
        <div className="thumb" style={{ left: share(step) }} />
        <div className="top-marks">
          {topSteps.map((at) => (
            <span key={at} style={{ left: share(at) }} />
          ))}
        </div>
        <input
          type="range"
          aria-label="Time step"
          aria-valuetext={`${stepLabel(steps, step)}${topSteps.includes(step) ? ', has top cells' : ''}`}
          min={first + 1}
          max={last + 1}
          value={step + 1}
          // The input is inset by half a bar at each end, so that each value lies under the middle of its bar.
          style={{ left: share(first), width: share(last - 0.5) }}
          onChange={({ target }) => slideTo(target.valueAsNumber - 1)}
          onPointerDown={() => set({ isPlaying: false })}
          onClick={() => goToStep(step)}
        />
        <div className="ends quiet">
          <span>{stepLabel(steps, first, 'short')}</span>
          {topSteps.length > 0 && <span className="top-key">has top cells</span>}
          <span>{stepLabel(steps, last, 'short')}</span>
        </div>
      </div>
    </section>
  );
}

export function TimeBar() {
  const timeline = useStore(shownTimeline);
  const Own = useStore((state) => shownView(state)?.TimeBar);
  return Own ? <Own /> : timeline && <Slider {...timeline} />;
}
