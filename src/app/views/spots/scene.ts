import type { SpotsView } from '../../../workers/session/types.ts';
import { CLEAR, type Colour, colourAt, ink, spotScale, type Theme } from '../../colour/scales.ts';
import type { Scene, Stage } from '../../map/stage.ts';
import { remembering } from '../../remembering.ts';
import { selected } from '../../state/derived.ts';
import type { State } from '../../state/store.ts';
import { goToSpot } from './choose.ts';
import { namedOutlines } from './outlines.ts';

export const scaleOf = remembering(({ rows, cold }: SpotsView, theme: Theme) =>
  spotScale(
    rows.map(({ timesAverage }) => timesAverage),
    cold,
    theme,
  ),
);

/** What the darkest grey stands for. It is several times the mean at least, so that noise looks as flat as it is. */
const fullGreyOf = remembering(({ totals }: SpotsView) => {
  const sorted = totals.map(Math.abs).sort();
  const mean = sorted.reduce((sum, total) => sum + total, 0) / sorted.length;
  return Math.max(sorted[Math.floor(sorted.length * 0.97)], 4 * mean);
});

export function spotScene(spots: SpotsView, state: State, stage: Stage): Scene {
  const { cells } = state.results;
  const { id, rows, mesh, totals } = spots;
  const { theme } = stage;
  const [scale, fullGrey] = [scaleOf(spots, theme), fullGreyOf(spots)];
  const greyOf = (index: number): Colour => {
    const alpha = 78 * Math.min(1, Math.abs(totals[index]) / fullGrey) ** 0.7;
    return alpha > 0 ? ink(theme, theme === 'dark' ? 0.75 * alpha : alpha) : CLEAR;
  };
  const marks = namedOutlines(spots, selected(state, 'spots'), stage);
  return {
    layers: [
      cells && stage.fill(`events-${id}`, cells.mesh, greyOf, []).clone({ pickable: false }),
      ...(rows.length === 0
        ? []
        : [stage.fill(`spots-${id}`, mesh, (row) => colourAt(scale, rows[row].timesAverage), []), ...marks.layers]),
    ],
    targetAt(index, layer) {
      const row = marks.rowAt(index, layer) ?? index;
      const { rank, name, sentence } = rows[row];
      return { title: `${rank}. ${name}`, lines: [sentence], choose: () => goToSpot(row) };
    },
  };
}
