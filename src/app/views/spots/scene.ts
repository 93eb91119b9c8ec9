import type { CellsView } from '../../../engine/analyses/cells/page.ts';
import type { SpotsView } from '../../../engine/analyses/spots/page.ts';
import { colourAt, spotScale, type Theme } from '../../../engine/output/draw/scales.ts';
import type { Scene, Stage } from '../../map/stage.ts';
import { remembering } from '../../remembering.ts';
import { selectedRow } from '../../state/derived.ts';
import type { State } from '../../state/store.ts';
import { amountLine } from '../cells/places.ts';
import { unusedTarget, zoneMarks } from '../cells/zone-marks.ts';
import { GROUND, groundLayer } from '../ground.ts';
import { namedOutlines } from '../named-outlines.ts';
import { goToSpot } from './choose.ts';

export const scaleOf = remembering(({ rows, cold }: SpotsView, theme: Theme) =>
  spotScale(
    rows.map(({ timesAverage }) => timesAverage),
    cold,
    theme,
  ),
);

/** The events are drawn in grey at once, and the spots follow. */
export function spotScene(cells: CellsView, state: State, stage: Stage): Scene {
  const [{ spots }, { totals }, { theme }] = [state.found, cells, stage];
  const ground = [groundLayer(cells, stage, spots && cells.grid.kind === 'zones'), ...zoneMarks(cells, stage)];
  if (!spots) return { layers: ground };
  const [{ id, rows, mesh }, scale] = [spots, scaleOf(spots, theme)];
  const marks = namedOutlines(spots, selectedRow(state, 'spots', rows), stage);
  return {
    layers: [
      ...ground,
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
      return { title: `${rank}. ${name}`, lines: [sentence], choose: () => goToSpot(rows[row]) };
    },
  };
}
