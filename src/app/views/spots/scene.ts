import type { SpotsView } from '../../../workers/session/types.ts';
import { CLEAR, type Colour, colourAt, ink, paper, spotScale, type Theme } from '../../colour/scales.ts';
import type { Scene, Stage } from '../../map/stage.ts';
import { remembering } from '../../remembering.ts';
import { selected } from '../../state/derived.ts';
import type { State } from '../../state/store.ts';
import { goToSpot } from './choose.ts';
import { type Label, placeLabels } from './labels.ts';

const LABEL = { getSize: 12, fontWeight: 600, characterSet: 'auto' };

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

const pathsOf = remembering(({ rings }: SpotsView) =>
  rings.map((own) =>
    own.map((ring) => Array.from({ length: ring.length / 2 }, (_, at) => [ring[2 * at], ring[2 * at + 1]])),
  ),
);
const allPathsOf = remembering((spots: SpotsView) => pathsOf(spots).flat());

const labelsOf = remembering(({ rows }: SpotsView, zoom: number, widthOf: Stage['widthOf']) =>
  placeLabels(rows, zoom, (text) => widthOf(text, LABEL.getSize, LABEL.fontWeight)),
);

export function spotScene(spots: SpotsView, state: State, stage: Stage): Scene {
  const { cells } = state.results;
  const { id, rows, mesh, totals } = spots;
  const { theme } = stage;
  const [scale, fullGrey] = [scaleOf(spots, theme), fullGreyOf(spots)];
  const greyOf = (index: number): Colour => {
    const alpha = 78 * Math.min(1, Math.abs(totals[index]) / fullGrey) ** 0.7;
    return alpha > 0 ? ink(theme, theme === 'dark' ? 0.75 * alpha : alpha) : CLEAR;
  };
  const { ranks, names } = labelsOf(spots, stage.zoom, stage.widthOf);
  const labels = { ...LABEL, pickable: true, getPixelOffset: ({ offset }: Label) => offset };
  return {
    layers: [
      cells && stage.fill(`events-${id}`, cells.mesh, greyOf, []).clone({ pickable: false }),
      ...(rows.length === 0
        ? []
        : [
            stage.fill(`spots-${id}`, mesh, (row) => colourAt(scale, rows[row].timesAverage), []),
            // A pale seam keeps neighbours of one colour apart.
            stage.outline('spot-seams', allPathsOf(spots), paper(theme, 230), 3.5),
            stage.outline('spot-outlines', allPathsOf(spots), ink(theme, 200), 1),
            ...stage.selection(pathsOf(spots)[selected(state, 'spots') ?? -1] ?? []),
            stage.text<Label>({
              ...labels,
              id: 'spot-names',
              data: names,
              getBackgroundColor: paper(theme, 232),
              backgroundPadding: [5, 3],
              backgroundBorderRadius: 5,
            }),
            stage.text<Label>({
              ...labels,
              id: 'spot-ranks',
              data: ranks,
              getColor: paper(theme),
              getBackgroundColor: ink(theme),
              backgroundPadding: [5.5, 3],
              backgroundBorderRadius: 9,
            }),
          ]),
    ],
    targetAt(index, layer) {
      const row = layer === 'spot-names' ? names[index].row : layer === 'spot-ranks' ? ranks[index].row : index;
      const { rank, name, sentence } = rows[row];
      return { title: `${rank}. ${name}`, lines: [sentence], choose: () => goToSpot(row) };
    },
  };
}
