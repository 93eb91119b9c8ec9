import type { CellsView } from '../../engine/analyses/cells/page.ts';
import { formatZ, stepLabel } from '../../engine/output/draw/wording.ts';
import { cellColour, OF_CELLS, placesScene, ranksOf, zLegend } from './cells/places.ts';
import type { View } from './view.ts';

export const peakView: View<CellsView> = {
  ...OF_CELLS,
  name: 'peak',
  label: 'Peak',
  scene(cells, state, stage) {
    return placesScene(cells, state, stage, {
      colourOf: (index) => cellColour(cells, stage.theme, cells.peak[index], cells.peakConfidence[index]),
      triggers: ['peak'],
      ranks: ranksOf(state.results.top, null),
      describe: (index) => [
        `Peak z = ${formatZ(cells.peak[index])}${cells.peakConfidence[index] ? '' : ', not significant'}`,
        stepLabel(cells.grid.steps, cells.peakStep[index]),
      ],
      stepOf: (index) => cells.peakStep[index],
    });
  },
  legend: (cells, state) => zLegend(cells, state, "Each place's highest step"),
};
