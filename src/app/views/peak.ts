import type { CellsView } from '../../workers/session/types.ts';
import { colourAt } from '../colour/scales.ts';
import { formatZ, stepLabel } from '../wording.ts';
import { cellScale, OF_CELLS, placesScene, ranksOf, zLegend } from './cells/places.ts';
import type { View } from './view.ts';

export const peakView: View<CellsView> = {
  ...OF_CELLS,
  name: 'peak',
  label: 'Peak',
  scene(cells, state, stage) {
    const scale = cellScale(cells, stage.theme);
    return placesScene(cells, state, stage, {
      colourOf: (index) => colourAt(scale, cells.peak[index]),
      triggers: ['peak'],
      ranks: ranksOf(state.results.top, null),
      describe: (index) => [
        `Peak z = ${formatZ(cells.peak[index])}`,
        stepLabel(cells.grid.steps, cells.peakStep[index]),
      ],
      stepOf: (index) => cells.peakStep[index],
    });
  },
  legend: (cells, state) => zLegend(cells, state, "Each place's highest step"),
};
