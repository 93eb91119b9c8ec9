// The rates that Gi* on zones was computed from.

import type { CellsView } from '../../engine/analyses/cells/page.ts';
import { CLEAR, colourAt, countScale, type Theme } from '../../engine/output/draw/scales.ts';
import { rampOf } from '../colour/legend.ts';
import { remembering } from '../remembering.ts';
import { shownTheme } from '../state/derived.ts';
import { amountLine, amountName, measureOf, OF_CELLS, placesScene } from './cells/places.ts';
import { unusedNotes } from './cells/zone-marks.ts';
import type { View } from './view.ts';

const NO_RANKS = new Map<number, number>();

/** The factor that makes small rates readable, by showing them per 1,000, per 100,000 or per million. */
const timesOf = remembering(({ totals }: CellsView) => {
  const most = totals.reduce((high, rate) => Math.max(high, rate), 0);
  return [1, 1e3, 1e5, 1e6].find((times) => most * times >= 1) ?? 1;
});

const scaleOf = remembering((cells: CellsView, theme: Theme) =>
  countScale(
    cells.totals.map((rate) => rate * timesOf(cells)),
    theme,
  ),
);

export const ratesView: View<CellsView> = {
  ...OF_CELLS,
  name: 'rates',
  label: 'Rates',
  dataOf: ({ results: { cells } }) => (cells && amountName(cells) === 'Rate' ? cells : null),
  scene(cells, state, stage) {
    const scale = scaleOf(cells, stage.theme);
    return placesScene(cells, state, stage, {
      colourOf: (index) => (cells.totals[index] > 0 ? colourAt(scale, cells.totals[index] * timesOf(cells)) : CLEAR),
      triggers: ['rates'],
      ranks: NO_RANKS,
      describe: (index) => [amountLine(cells, cells.totals[index])],
    });
  },
  legend: (cells, state) => ({
    title: measureOf(cells, timesOf(cells)),
    subtitle: state.results.timeline ? 'Whole period' : undefined,
    ramp: rampOf(scaleOf(cells, shownTheme(state))),
    notes: ['Untested: small zones have extreme rates by chance.', 'Outline only: none.', ...unusedNotes(cells)],
  }),
};
