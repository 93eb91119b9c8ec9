import type { CellDetail, CellsView, Slice } from '../../../engine/analyses/cells/page.ts';
import { CLEAR } from '../../../engine/output/draw/scales.ts';
import { formatZ, stepLabel } from '../../../engine/output/draw/wording.ts';
import type { Results } from '../../../session/types.ts';
import { selected, shownStep } from '../../state/derived.ts';
import { session } from '../../state/session.ts';
import type { View } from '../view.ts';
import { CellInspector } from './CellInspector.tsx';
import { amountLine, cellColour, OF_CELLS, placesScene, ranksOf, zLegend } from './places.ts';
import { TopCells } from './TopCells.tsx';

declare module '../../state/store.ts' {
  interface State {
    detail?: CellDetail | null;
    slice?: Slice | null;
  }
}

const hasNewPlaces = ({ cells: before }: Results, { cells: now }: Results) =>
  before?.grid.identity !== now?.grid.identity;

export const cellsView: View<CellsView> = {
  ...OF_CELLS,
  name: 'cells',
  label: 'Cells',
  dataOf: ({ results }) => results.cells,
  scene(cells, state, stage) {
    // Until the slice for the shown step arrives, the previous one is drawn.
    const slice = state.slice?.cellsId === cells.id ? state.slice : null;
    const zAt = (index: number) => slice?.z[index] ?? Number.NaN;
    return placesScene(cells, state, stage, {
      colourOf: (index) =>
        Number.isNaN(zAt(index)) ? CLEAR : cellColour(cells, stage.theme, zAt(index), slice?.confidence[index] ?? 0),
      triggers: [slice],
      ranks: ranksOf(state.results.top, slice?.step ?? shownStep(state)),
      describe: (index) => [
        ...(Number.isNaN(zAt(index))
          ? []
          : [`z = ${formatZ(zAt(index))}${slice?.confidence[index] ? '' : ', not significant'}`]),
        amountLine(cells, slice?.values[index] ?? 0),
      ],
    });
  },
  legend: (cells, state) => zLegend(cells, state, stepLabel(cells.grid.steps, shownStep(state))),
  table: { Content: TopCells },
  inspector: { Content: CellInspector, isStale: hasNewPlaces },
  needs: [
    {
      when: (state) => [state.results.cells, shownStep(state)],
      load: async (state) => ({ slice: await session.slice(shownStep(state)) }),
    },
    {
      when: (state) => [state.results.cells, state.results.top, shownStep(state), selected(state, 'cells')],
      load: async (state) => ({
        detail: state.selection && (await session.cellDetail(state.selection.id, shownStep(state))),
      }),
    },
  ],
  showsStep: () => true,
  onSlide: {},
  reframe: (now, { results }) => hasNewPlaces(results, now) && 'reveal',
};
