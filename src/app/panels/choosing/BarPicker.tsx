import { type KeyboardEvent, useState } from 'react';
import { plural } from '../../../engine/base/words.ts';
import { type Span, useBrush } from './brush.ts';

interface Props {
  label: string;
  names: readonly string[];
  /** The label under a bar, or '' for none. */
  tickOf(bar: number): string;
  counts: ArrayLike<number>;
  /** The chosen bars. Null means that none is chosen, so no event is filtered out. */
  chosen: number[] | null;
  /** Returns the new choice after a click on a bar, or a drag across several. */
  pick(chosen: number[], span: Span): number[];
  onChange(chosen: number[] | null): void;
}

/** A small chart whose bars are toggle buttons. It is one tab stop, and the left and right keys move between bars. */
export function BarPicker({ label, names, tickOf, counts, chosen, pick, onChange }: Props) {
  const [tabStop, setTabStop] = useState(0);
  const choose = (bars: Span) => {
    const next = pick(chosen ?? [], bars);
    onChange(next.length === 0 || next.length === names.length ? null : next);
  };
  const { span, handlers } = useBrush(names.length, choose);
  const shown = span ? pick(chosen ?? [], span) : chosen;
  const most = Math.max(1, ...Array.from(counts));
  const walk = ({ key, currentTarget }: KeyboardEvent) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (by) currentTarget.querySelectorAll('button')[(tabStop + by + names.length) % names.length].focus();
  };
  return (
    <fieldset className="picker" aria-label={label} data-chosen={shown !== null} onKeyDown={walk} {...handlers}>
      {names.map((name, bar) => (
        <button
          key={name}
          type="button"
          title={`${name}: ${plural(counts[bar], 'event')}`}
          aria-label={`${name}: ${plural(counts[bar], 'event')}`}
          aria-pressed={shown?.includes(bar) ?? false}
          tabIndex={bar === tabStop ? 0 : -1}
          onFocus={() => setTabStop(bar)}
          // The brush already handles pointer clicks, so this takes only those from the keyboard, whose `detail` is 0.
          onClick={({ detail }) => detail === 0 && choose([bar, bar])}
        >
          <i style={{ height: counts[bar] > 0 ? `max(2px, ${(100 * counts[bar]) / most}%)` : 0 }} />
          <span aria-hidden="true">{tickOf(bar)}</span>
        </button>
      ))}
    </fieldset>
  );
}
