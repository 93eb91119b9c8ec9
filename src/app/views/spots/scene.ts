import { fullGreyOf } from '../../../engine/output/draw/framing.ts';
import { CLEAR, type Colour, colourAt, ink, spotScale, type Theme } from '../../../engine/output/draw/scales.ts';
import type { SpotsView } from '../../../session/types.ts';
import type { Scene, Stage } from '../../map/stage.ts';
import { remembering } from '../../remembering.ts';
import { selected } from '../../state/derived.ts';
import type { State } from '../../state/store.ts';
import { amountLine } from '../cells/places.ts';
import { unusedTarget, zoneMarks } from '../cells/zone-marks.ts';
import { goToSpot } from './choose.ts';
import { namedOutlines } from './outlines.ts';

const GROUND = 'events';

export const scaleOf = remembering(({ rows, cold }: SpotsView, theme: Theme) =>
  spotScale(
    rows.map(({ timesAverage }) => timesAverage),
    cold,
    theme,
  ),
);

const darkestOf = remembering(fullGreyOf);

export function spotScene(spots: SpotsView, state: State, stage: Stage): Scene {
  const { cells } = state.results;
  if (!cells) return { layers: [] };
  const [{ id, rows, mesh }, { totals }] = [spots, cells];
  const { theme } = stage;
  const [scale, fullGrey] = [scaleOf(spots, theme), darkestOf(totals)];
  const greyOf = (index: number): Colour => {
    const alpha = 78 * Math.min(1, Math.abs(totals[index]) / fullGrey) ** 0.7;
    return alpha > 0 ? ink(theme, theme === 'dark' ? 0.75 * alpha : alpha) : CLEAR;
  };
  const marks = namedOutlines(spots, selected(state, 'spots'), stage);
  return {
    layers: [
      stage.fill(`${GROUND}-${id}`, cells.mesh, greyOf, []).clone({ pickable: cells.grid.kind === 'zones' }),
      ...zoneMarks(cells, stage),
      ...(rows.length === 0
        ? []
        : [stage.fill(`spots-${id}`, mesh, (row) => colourAt(scale, rows[row].timesAverage), []), ...marks.layers]),
    ],
    targetAt(index, layer) {
      const unused = unusedTarget(cells, index, layer);
      if (unused) return unused;
      if (layer?.startsWith(GROUND))
        return { title: cells.names?.[index] ?? '', lines: [amountLine(cells, totals[index]), 'In no spot'] };
      const row = marks.rowAt(index, layer) ?? index;
      const { rank, name, sentence } = rows[row];
      return { title: `${rank}. ${name}`, lines: [sentence], choose: () => goToSpot(row) };
    },
  };
}
