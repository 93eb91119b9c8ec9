// The scales of the data on screen. The map and its legend both ask here, so they cannot disagree.
import type { CellsView, CheckView, ZoneSeries, ZonesView } from '../../workers/session/types.ts';
import { currentSeries, shownStep, shownTheme } from '../state/derived.ts';
import type { State } from '../state/store.ts';
import { countScale, type Scale, type Theme, zScale } from './scales.ts';

/** Remembers the last answer, since deck.gl and React compare by identity. */
export function remembering<Inputs extends unknown[], Output>(compute: (...inputs: Inputs) => Output) {
  let last: { inputs: Inputs; output: Output } | undefined;
  return (...inputs: Inputs): Output => {
    if (!last || inputs.some((input, at) => input !== last?.inputs[at])) last = { inputs, output: compute(...inputs) };
    return last.output;
  };
}

export const cellScale = remembering((cells: CellsView, theme: Theme) =>
  zScale(cells.zRange, cells.criticalZ[0], theme),
);

export const answerScale = remembering(({ kind, marks }: CheckView, theme: Theme): Scale | null =>
  kind === 'zones' && marks[0]?.kind === 'line'
    ? countScale(
        marks.map(({ value }) => value ?? 0),
        theme,
      )
    : null,
);

function perAreaOf({ rows }: ZonesView, row: number, count: number): number {
  const { areaKm2 } = rows[row];
  return areaKm2 ? count / areaKm2 : 0;
}

/** Over time the scale spans all steps, so that colours can be compared between them. */
const zoneScale = remembering((zones: ZonesView, series: ZoneSeries | null, perArea: boolean, theme: Theme) => {
  const counts = series?.counts ?? Float64Array.from(zones.rows, ({ count }) => count);
  const steps = series?.axis.steps ?? 1;
  return countScale(
    perArea ? counts.map((count, at) => perAreaOf(zones, Math.floor(at / steps), count)) : counts,
    theme,
  );
});

export function zonePaint(state: State, zones: ZonesView) {
  const series = state.followsTime ? currentSeries(state) : null;
  const step = series && shownStep(state);
  const countOf = (row: number) =>
    series ? series.counts[row * series.axis.steps + (step ?? 0)] : zones.rows[row].count;
  return {
    step,
    countOf,
    measureOf: (row: number) => (state.perArea ? perAreaOf(zones, row, countOf(row)) : countOf(row)),
    scale: zoneScale(zones, series, state.perArea, shownTheme(state)),
  };
}
