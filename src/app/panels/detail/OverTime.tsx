import type { TimeAxis } from '../../../engine/cells/time-axis.ts';
import { Bars } from '../../parts/Bars.tsx';
import { shownStep } from '../../state/derived.ts';
import { useStore } from '../../state/store.ts';
import { stepLabel } from '../../wording.ts';

interface Props {
  title: string;
  axis: TimeAxis;
  values: Float64Array;
  format(value: number): string;
  rules?: number[];
}

export function OverTime({ title, axis, values, format, rules }: Props) {
  const step = useStore(shownStep);
  const peak = values.reduce((best, value, at) => (value > values[best] || Number.isNaN(values[best]) ? at : best), 0);
  if (Number.isNaN(values[peak])) return null;
  return (
    <figure className="over-time">
      <figcaption className="row spread">
        <h3>{title}</h3>
        <span className="quiet">
          Peak {format(values[peak])}, {stepLabel(axis, peak, 'short')}
        </span>
      </figcaption>
      <Bars values={values} current={step} rules={rules} />
      <div className="ends quiet">
        <span>{stepLabel(axis, 0, 'short')}</span>
        <span>{stepLabel(axis, axis.steps - 1, 'short')}</span>
      </div>
    </figure>
  );
}
