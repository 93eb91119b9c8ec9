import type { Steps } from '../../../engine/time/steps.ts';
import { Bars } from '../../parts/Bars.tsx';
import { shownStep } from '../../state/derived.ts';
import { useStore } from '../../state/store.ts';
import { stepLabel } from '../../wording.ts';

interface Props {
  title: string;
  steps: Steps;
  values: Float64Array;
  format(value: number): string;
  rules?: number[];
}

export function OverTime({ title, steps, values, format, rules }: Props) {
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
      <Bars values={values} current={step} rules={rules} />
      <div className="ends quiet">
        <span>{stepLabel(steps, 0, 'short')}</span>
        <span>{stepLabel(steps, steps.count - 1, 'short')}</span>
      </div>
    </figure>
  );
}
