import type { Steps } from '../../../engine/grid/time/steps.ts';
import { stepLabel } from '../../../engine/output/draw/wording.ts';
import { Bars, type Marks } from '../../parts/Bars.tsx';
import { shownStep } from '../../state/derived.ts';
import { useStore } from '../../state/store.ts';

interface Props {
  title: string;
  steps: Steps;
  values: Float64Array;
  format(value: number): string;
  rules?: number[];
  marks?: Marks;
  showsStep?: boolean;
}

export function OverTime({ title, steps, values, format, rules, marks, showsStep = true }: Props) {
  const step = useStore(shownStep);
  const peak = values.reduce((best, value, at) => (value > values[best] || Number.isNaN(values[best]) ? at : best), 0);
  if (Number.isNaN(values[peak])) return null;
  return (
    <figure className="over-time">
      <figcaption className="row spread">
        <h3>{title}</h3>
        <span className="quiet">
          Peak {format(values[peak])}, {stepLabel(steps, peak, 'short')}
        </span>
      </figcaption>
      <Bars values={values} current={showsStep ? step : null} rules={rules} marks={marks} />
      <div className="ends quiet">
        <span>{stepLabel(steps, 0, 'short')}</span>
        {marks?.at.includes(1) && (
          <span>
            <span className={`swatch ${marks.side}`} /> {marks.side}
          </span>
        )}
        <span>{stepLabel(steps, steps.count - 1, 'short')}</span>
      </div>
    </figure>
  );
}
