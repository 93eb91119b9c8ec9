// The views that colour places: one step, the peak of all steps, and patterns.
import { GridGeometry } from '../../../engine/cells/grid.ts';
import { explainPattern, PATTERNS } from '../../../engine/cells/pattern-classes.ts';
import { formatCount, plural } from '../../../engine/words.ts';
import type { CellsView, TopCell } from '../../../workers/session/types.ts';
import { patternColour } from '../../colour/categories.ts';
import { cellScale, remembering } from '../../colour/paint.ts';
import { CLEAR, type Colour, colourAt, ink, paper } from '../../colour/scales.ts';
import { currentPatterns, currentSlice, shownStep } from '../../state/derived.ts';
import { select } from '../../state/navigate.ts';
import { type State, set } from '../../state/store.ts';
import { capitalised, formatZ, stepLabel } from '../../wording.ts';
import {
  badgeLayer,
  centreOf,
  edgeLayer,
  fillLayer,
  outlineLayer,
  outlineOf,
  type Scene,
  type Stage,
  selectionLayers,
  uncrowded,
} from './common.ts';

/** Below this many pixels across, outlines would drown a cell's colour. */
const LEAST_OUTLINED = 7;

export const geometryOf = remembering((cells: CellsView) => new GridGeometry(cells.grid));

export function amountLine({ weight }: CellsView, amount: number): string {
  return weight === null ? plural(amount, 'point') : `${weight}: ${formatCount(amount)}`;
}

/** Each place's best rank, at one step or at any. */
const ranksOf = remembering((top: TopCell[], step: number | null) => {
  const ranks = new Map<number, number>();
  top.forEach((cell, at) => {
    if ((step === null || cell.step === step + 1) && !ranks.has(cell.place)) ranks.set(cell.place, at + 1);
  });
  return ranks;
});

const marksOf = remembering((cells: CellsView, ranks: Map<number, number>, zoom: number) => {
  const boxes = [...ranks].map(([place, rank]) => ({ rank, bounds: geometryOf(cells).drawnBounds(place) }));
  return {
    outlines: boxes.map(({ bounds }) => outlineOf(bounds)),
    badges: uncrowded(
      boxes.map(({ rank, bounds }) => ({ text: String(rank), position: centreOf(bounds) })),
      zoom,
    ),
  };
});

const selectedOutline = remembering((cells: CellsView, place: number | null) =>
  place === null ? [] : [outlineOf(geometryOf(cells).drawnBounds(place))],
);

interface Painting {
  colourOf(index: number): Colour;
  /** Whatever the colours depend on. */
  triggers: unknown[];
  ranks: Map<number, number>;
  describe(index: number): string[];
  stepOf?(index: number): number;
}

function placesScene(
  { selection }: State,
  cells: CellsView,
  stage: Stage,
  { colourOf, triggers, ranks, describe, stepOf }: Painting,
): Scene {
  const { theme, zoom } = stage;
  const { outlines, badges } = marksOf(cells, ranks, zoom);
  const pixels = (cells.grid.lon.size * 512 * 2 ** zoom) / 360;
  const edge = paper(theme, 110);
  return {
    layers: [
      fillLayer(`cells-${cells.id}`, cells.mesh, stage, colourOf, [...triggers, theme]),
      pixels >= LEAST_OUTLINED &&
        edgeLayer(`cell-edges-${cells.id}`, cells.mesh, stage, (at) => (colourOf(at >> 2)[3] > 0 ? edge : CLEAR), [
          ...triggers,
          theme,
        ]),
      outlineLayer('top-outlines', outlines, ink(theme, 220), pixels >= LEAST_OUTLINED ? 1.5 : 0.75),
      ...selectionLayers(selectedOutline(cells, selection?.kind === 'cell' ? selection.place : null), theme),
      badgeLayer('ranks', badges, theme),
    ],
    targetAt(index) {
      const place = cells.places[index];
      const rank = ranks.get(place);
      return {
        title: `${rank ? `Rank ${rank} · cell` : 'Cell'} ${geometryOf(cells).x(place)}, ${geometryOf(cells).y(place)}`,
        lines: describe(index),
        choose() {
          if (stepOf) set({ step: stepOf(index) });
          select({ kind: 'cell', place });
        },
      };
    },
  };
}

export function stepScene(state: State, cells: CellsView, stage: Stage): Scene {
  const slice = currentSlice(state);
  const scale = cellScale(cells, stage.theme);
  const zAt = (index: number) => slice?.z[index] ?? Number.NaN;
  return placesScene(state, cells, stage, {
    colourOf: (index) => (Number.isNaN(zAt(index)) ? CLEAR : colourAt(scale, zAt(index))),
    triggers: [slice],
    ranks: ranksOf(state.results.top, slice?.step ?? shownStep(state)),
    describe: (index) => [
      ...(Number.isNaN(zAt(index)) ? [] : [`z = ${formatZ(zAt(index))}`]),
      amountLine(cells, slice?.values[index] ?? 0),
    ],
  });
}

export function peakScene(state: State, cells: CellsView, stage: Stage): Scene {
  const scale = cellScale(cells, stage.theme);
  return placesScene(state, cells, stage, {
    colourOf: (index) => colourAt(scale, cells.peak[index]),
    triggers: ['peak'],
    ranks: ranksOf(state.results.top, null),
    describe: (index) => [`Peak z = ${formatZ(cells.peak[index])}`, stepLabel(cells.grid.time, cells.peakStep[index])],
    stepOf: (index) => cells.peakStep[index],
  });
}

const NO_RANKS = new Map<number, number>();

export function patternScene(state: State, cells: CellsView, stage: Stage): Scene {
  const codes = currentPatterns(state);
  const { onlyPattern } = state;
  const colours = PATTERNS.map((pattern) =>
    codes && (onlyPattern ?? pattern) === pattern ? patternColour(pattern, stage.theme) : CLEAR,
  );
  return placesScene(state, cells, stage, {
    colourOf: (index) => colours[codes?.[index] ?? 0],
    triggers: [codes, onlyPattern],
    ranks: NO_RANKS,
    describe: (index) =>
      codes ? [PATTERNS[codes[index]], explainPattern(PATTERNS[codes[index]])].map(capitalised) : [],
  });
}
