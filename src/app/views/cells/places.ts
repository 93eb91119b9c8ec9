// What the views of cells share.

import { ringOf } from '../../../engine/geometry.ts';
import { Squares } from '../../../engine/space/squares.ts';
import { formatCount, plural } from '../../../engine/words.ts';
import type { CellsView, TopCell } from '../../../workers/session/types.ts';
import { rampOf } from '../../colour/legend.ts';
import { CLEAR, type Colour, colourAt, ink, paper, quiet, type Theme, zScale } from '../../colour/scales.ts';
import type { Scene, Stage } from '../../map/stage.ts';
import { remembering } from '../../remembering.ts';
import { isShown, selected, shownStep, shownTheme } from '../../state/derived.ts';
import { reveal, select, walked } from '../../state/navigate.ts';
import { get, type State, set } from '../../state/store.ts';
import type { LegendModel, View } from '../view.ts';

/** Below this many pixels across, outlines would drown a cell's colour. */
const LEAST_OUTLINED = 7;

const spaceOf = remembering((cells: CellsView) => new Squares(cells.grid.space));

export function amountLine({ weight }: CellsView, amount: number): string {
  return weight === null ? plural(amount, 'point') : `${weight}: ${formatCount(amount)}`;
}

/** Each place's best rank, at one step or at any. */
export const ranksOf = remembering((top: TopCell[], step: number | null) => {
  const ranks = new Map<number, number>();
  top.forEach((cell, at) => {
    if ((step === null || cell.step === step + 1) && !ranks.has(cell.place)) ranks.set(cell.place, at + 1);
  });
  return ranks;
});

const cellScale = remembering((cells: CellsView, theme: Theme) => zScale(cells.zRange, cells.criticalZ[0], theme));

/** Under the Poisson test a large z can fail, so z alone gives no colour. */
export function cellColour(cells: CellsView, theme: Theme, z: number, confidence: number): Colour {
  return confidence === 0 ? quiet(theme) : colourAt(cellScale(cells, theme), z);
}

const marksOf = remembering((cells: CellsView, ranks: Map<number, number>) => {
  const boxes = [...ranks].map(([place, rank]) => ({ rank, bounds: spaceOf(cells).bounds(place) }));
  return { boxes, outlines: boxes.map(({ bounds }) => ringOf(bounds)) };
});

const selectedOutline = remembering((cells: CellsView, place: number | null) =>
  place === null ? [] : [ringOf(spaceOf(cells).bounds(place))],
);

interface Painting {
  colourOf(index: number): Colour;
  /** Whatever the colours depend on. */
  triggers: unknown[];
  ranks: Map<number, number>;
  describe(index: number): string[];
  stepOf?(index: number): number;
}

export function placesScene(cells: CellsView, state: State, stage: Stage, painting: Painting): Scene {
  const { colourOf, triggers, ranks, describe, stepOf } = painting;
  const { theme, zoom } = stage;
  const { outlines, boxes } = marksOf(cells, ranks);
  const pixels = (cells.grid.space.lon.size * 512 * 2 ** zoom) / 360;
  const edge = paper(theme, 110);
  return {
    layers: [
      stage.fill(`cells-${cells.id}`, cells.mesh, colourOf, triggers),
      pixels >= LEAST_OUTLINED &&
        stage.edges(`cell-edges-${cells.id}`, cells.mesh, (at) => (colourOf(at >> 2)[3] > 0 ? edge : CLEAR), triggers),
      stage.outline('top-outlines', outlines, ink(theme, 220), pixels >= LEAST_OUTLINED ? 1.5 : 0.75),
      ...stage.selection(selectedOutline(cells, selected(state, 'cells'))),
      stage.badges('ranks', boxes),
    ],
    targetAt(index) {
      const place = cells.places[index];
      const rank = ranks.get(place);
      return {
        title: `${rank ? `Rank ${rank} · cell` : 'Cell'} ${spaceOf(cells).name(place)}`,
        lines: describe(index),
        choose() {
          if (stepOf) set({ step: stepOf(index) });
          select({ kind: 'cells', id: place });
        },
      };
    },
  };
}

export function zLegend(cells: CellsView, state: State, subtitle: string, hint?: string): LegendModel {
  const grey = Number.isFinite(cells.criticalZ[0])
    ? `Grey: not significant at 10%${cells.rules.test === 'poisson' ? ' by the Poisson test, whatever its z' : ''}.`
    : 'No cell is significant after correction.';
  return {
    title: 'Gi* z-score',
    subtitle,
    ramp: rampOf(cellScale(cells, shownTheme(state))),
    notes: [
      grey,
      hint ?? 'Numbers: rank.',
      `Neighbour rule: ${cells.rules.neighbours}.`,
      ...(cells.undrawnPlaces > 0 ? [`The ${formatCount(cells.undrawnPlaces)} weakest places are not drawn.`] : []),
    ],
  };
}

export function goToCell({ place, step, bounds }: TopCell): void {
  const stays = isShown(get(), 'cube');
  set({ step: step - 1, isPlaying: false, view: stays ? 'cube' : 'cells' });
  select({ kind: 'cells', id: place });
  if (!stays) reveal(bounds);
}

/** The selected cell's position among the top cells, or -1. What is selected is its place; its step is the slider's. */
export function selectedRank(state: State): number {
  const [place, step] = [selected(state, 'cells'), shownStep(state) + 1];
  return place === null ? -1 : state.results.top.findIndex((cell) => cell.place === place && cell.step === step);
}

/** A view of all steps, which makes way when the slider asks for one. The others say where they differ. */
export const OF_CELLS = {
  command: 'cells',
  dataOf: ({ results: { cells, timeline } }) => timeline && cells,
  showsStep: () => false,
  onSlide: { view: 'cells' },
  walk(by, state) {
    const cell = walked(state.results.top, selectedRank(state), by);
    if (cell) goToCell(cell);
  },
  focus: ({ cells }) => cells?.focus,
} satisfies Partial<View<CellsView>>;
