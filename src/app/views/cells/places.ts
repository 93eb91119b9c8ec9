// What the views of cells share.

import type { CellDetail, CellsView, TopCell } from '../../../engine/analyses/cells/page.ts';
import { type Bounds, middleOf } from '../../../engine/base/geometry.ts';
import { excerpt, formatCount, plural } from '../../../engine/base/words.ts';
import { Squares } from '../../../engine/grid/space/squares.ts';
import type { GridView } from '../../../engine/output/draw/places.ts';
import {
  ACCENT,
  CLEAR,
  type Colour,
  colourAt,
  ink,
  paper,
  quiet,
  type Theme,
  zScale,
} from '../../../engine/output/draw/scales.ts';
import { capitalised, formatAmount } from '../../../engine/output/draw/wording.ts';
import { rampOf } from '../../colour/legend.ts';
import { pathOf, seamlessPaths, shapeOfVertex } from '../../map/shapes.ts';
import type { Scene, Stage } from '../../map/stage.ts';
import { remembering } from '../../remembering.ts';
import { isShown, selected, shownStep, shownTheme } from '../../state/derived.ts';
import { reveal, select, walked } from '../../state/navigate.ts';
import { get, type State, set } from '../../state/store.ts';
import type { LegendModel, View } from '../view.ts';
import { unusedNotes, unusedTarget, zoneMarks } from './zone-marks.ts';

/** Below this many pixels across, outlines would drown a cell's colour. */
const LEAST_OUTLINED = 7;

const squaresOf = remembering(({ squares }: GridView) => squares && new Squares(squares));

/** The middle of a cell, as a map service takes it. */
export function positionOf(bounds: Bounds): string {
  const [lon, lat] = middleOf(bounds);
  return `${lat.toFixed(4)}, ${(lon - 360 * Math.round(lon / 360)).toFixed(4)}`;
}

/** The title of a place's tooltip. Squares and hexagons get their noun before the name, but a zone's name is enough. */
export const titleOf = ({ kind, noun }: GridView, name: string, rank?: number) =>
  [rank && `Rank ${rank}`, kind === 'zones' ? name : `${rank ? noun : capitalised(noun)} ${name}`]
    .filter(Boolean)
    .join(' · ');

/** A one-word heading for a cell's amount. */
export function amountName({ weight, grid: { value, per } }: CellsView): string {
  return per ? 'Rate' : value ? 'Value' : weight === null ? 'Count' : 'Sum';
}

/** The full name of a cell's amount, such as "Points per 1,000 residents". */
export function measureOf({ weight, noun, grid: { value, per } }: CellsView, times = 1): string {
  const amount = excerpt(value ?? weight ?? (noun === 'incident' ? 'Incidents' : 'Points'), 40);
  return per
    ? `${amount} per ${times > 1 ? `${formatCount(times)} ` : ''}${per === 'area' ? 'km²' : excerpt(per, 40)}`
    : amount;
}

export function amountLine(cells: CellsView, amount: number): string {
  const noun = cells.noun === 'incident' ? 'incident' : 'point';
  return amountName(cells) === 'Count' ? plural(amount, noun) : `${measureOf(cells)}: ${formatAmount(amount)}`;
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

/** A cell that is not significant is grey whatever its z, since a large z can still fail the Poisson test. */
export function cellColour(cells: CellsView, theme: Theme, z: number, confidence: number): Colour {
  return confidence === 0 ? quiet(theme) : colourAt(cellScale(cells, theme), z);
}

/**
 * The ranked cells to outline and number. Under the Poisson test, or among a few zones, a high rank alone means little,
 * so `marksAll` is false and only significant cells are marked.
 */
const marksOf = remembering((top: TopCell[], ranks: Map<number, number>, marksAll: boolean) => {
  const ranked = [...ranks.values()]
    .map((rank) => ({ rank, ...top[rank - 1] }))
    .filter(({ confidence }) => marksAll || confidence !== 0);
  return { ranked, outlines: ranked.flatMap(({ rings }) => seamlessPaths(rings)) };
});

const blockOutlines = remembering((detail: CellDetail | null) =>
  [detail?.cell.rings, detail?.neighbourRings].map((rings = []) => rings.map(pathOf)),
);

interface Painting {
  colourOf(index: number): Colour;
  /** The values that the colours depend on. The layer is coloured again when one changes. */
  triggers: unknown[];
  ranks: Map<number, number>;
  describe(index: number): string[];
  stepOf?(index: number): number;
}

export function placesScene(cells: CellsView, state: State, stage: Stage, painting: Painting): Scene {
  const { colourOf, triggers, ranks, describe, stepOf } = painting;
  const { theme, zoom } = stage;
  const { grid, mesh, id } = cells;
  const { outlines, ranked } = marksOf(
    state.results.top,
    ranks,
    cells.rules.test === 'normal' && grid.kind !== 'zones',
  );
  const isChosen = state.detail?.cellsId === id && state.detail.cell.place === selected(state, 'cells');
  const [own, neighbours] = blockOutlines((isChosen && state.detail) || null);
  const isLarge = (grid.span[0] * 512 * 2 ** zoom) / 360 >= LEAST_OUTLINED;
  const edge = paper(theme, 110);
  const edgeOf = (vertex: number) => (colourOf(shapeOfVertex(mesh, vertex))[3] > 0 ? edge : CLEAR);
  return {
    layers: [
      stage.fill(`cells-${id}`, mesh, colourOf, triggers),
      isLarge && grid.kind !== 'zones' && stage.edges(`cell-edges-${id}`, mesh, edgeOf, triggers),
      ...zoneMarks(cells, stage),
      stage.outline('top-outlines', outlines, ink(theme, 220), isLarge ? 1.5 : 0.75),
      stage.outline('neighbour-halos', neighbours, paper(theme, 220), 4),
      stage.outline('neighbours', neighbours, ACCENT, 2),
      ...stage.selection(own),
      stage.badges('ranks', ranked),
    ],
    targetAt(index, layer) {
      const unused = unusedTarget(cells, index, layer);
      if (unused) return unused;
      const place = cells.places[index];
      return {
        title: titleOf(grid, cells.names?.[index] ?? squaresOf(grid)?.name(place) ?? '', ranks.get(place)),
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
      ...(selected(state, 'cells') === null ? [] : ['Blue outlines: its neighbours.']),
      ...unusedNotes(cells),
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

/** The selected cell's index among the top cells, or -1. The selection gives its place, and the slider its step. */
export function selectedRank(state: State): number {
  const [place, step] = [selected(state, 'cells'), shownStep(state) + 1];
  return place === null ? -1 : state.results.top.findIndex((cell) => cell.place === place && cell.step === step);
}

/** Defaults for the views of cells: show all steps at once, and switch to the Cells view when the slider moves. */
export const OF_CELLS = {
  analysis: 'cells',
  dataOf: ({ results: { cells, timeline } }) => timeline && cells,
  showsStep: () => false,
  onSlide: { view: 'cells' },
  walk(by, state) {
    const cell = walked(state.results.top, selectedRank(state), by);
    if (cell) goToCell(cell);
  },
  focus: ({ cells }) => cells?.focus,
} satisfies Partial<View<CellsView>>;
