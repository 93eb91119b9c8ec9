import { useMemo } from 'react';

const MOST_BARS = 400;
const HEIGHT = 100;

/**
 * Draws all bars as one SVG path. Beyond `MOST_BARS` steps, a bar covers several and shows the value furthest from 0.
 */
function barsOf(values: ArrayLike<number>) {
  const each = Math.ceil(values.length / MOST_BARS);
  const heights = new Float64Array(Math.ceil(values.length / each));
  for (let at = 0; at < values.length; at++) {
    const bar = Math.floor(at / each);
    if (Math.abs(values[at]) > Math.abs(heights[bar])) heights[bar] = values[at];
  }
  const [low, high] = [Math.min(0, ...heights), Math.max(0, ...heights)];
  const y = (value: number) => ((high - value) / (high - low || 1)) * HEIGHT;
  const gap = heights.length > 120 ? 0 : 0.09 * each;
  const pathOf = (bar: number) => `M${bar * each + gap} ${y(0)}V${y(heights[bar] ?? 0)}h${each - 2 * gap}V${y(0)}z`;
  return { each, y, pathOf, low, high, all: Array.from(heights, (_, bar) => pathOf(bar)).join('') };
}

/** Which bars to highlight: `at` is 1 for each step that is hot, or cold, and 0 for the others. */
export interface Marks {
  side: 'hot' | 'cold';
  at: Uint8Array;
}

/** A chart with one bar for each step, as wide as its parent. A horizontal line is drawn at each value in `rules`. */
export function Bars({
  values,
  current,
  rules = [],
  marks,
}: {
  values: ArrayLike<number>;
  current: number | null;
  rules?: number[];
  marks?: Marks;
}) {
  const { each, y, pathOf, low, high, all } = useMemo(() => barsOf(values), [values]);
  const marked = new Set(
    [...(marks?.at.keys() ?? [])].filter((at) => marks?.at[at]).map((at) => Math.floor(at / each)),
  );
  return (
    <svg className="bars" viewBox={`0 0 ${values.length} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
      <path d={all} />
      {marks && <path className={marks.side} d={[...marked].map(pathOf).join('')} />}
      {current !== null && <path className="current" d={pathOf(Math.floor(current / each))} />}
      {rules
        .filter((value) => value >= low && value <= high)
        .map((value) => (
          <line key={value} x2={values.length} y1={y(value)} y2={y(value)} />
        ))}
    </svg>
  );
}
