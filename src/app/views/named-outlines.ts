// Outlines with a rank and a name each: for spots, and for the areas of a comparison.

import type { SpotsView } from '../../engine/analyses/spots/page.ts';
import { type Label, placeLabels } from '../../engine/output/draw/labels.ts';
import { ink, paper } from '../../engine/output/draw/scales.ts';
import { seamlessPaths } from '../map/shapes.ts';
import type { Stage } from '../map/stage.ts';
import { remembering } from '../remembering.ts';

type Outlined = { rows: Parameters<typeof placeLabels>[0]; rings: SpotsView['rings'] };

const LABEL = { getSize: 12, fontWeight: 600, characterSet: 'auto' };

const pathsOf = remembering(({ rings }: Outlined) => rings.map(seamlessPaths));
const allPathsOf = remembering((outlined: Outlined) => pathsOf(outlined).flat());

const labelsOf = remembering(({ rows }: Outlined, zoom: number, widthOf: Stage['widthOf'], sight: Stage['sight']) =>
  placeLabels(rows, zoom, (text) => widthOf(text, LABEL.getSize, LABEL.fontWeight), sight.project, sight.edges),
);

export function namedOutlines(outlined: Outlined, selected: number, stage: Stage) {
  const { theme } = stage;
  const { ranks, names } = labelsOf(outlined, stage.zoom, stage.widthOf, stage.sight);
  const labels = { ...LABEL, pickable: true, getPixelOffset: ({ offset }: Label) => offset };
  return {
    layers: [
      // A pale seam keeps neighbours of one colour apart.
      stage.outline('spot-seams', allPathsOf(outlined), paper(theme, 230), 3.5),
      stage.outline('spot-outlines', allPathsOf(outlined), ink(theme, 200), 1),
      ...stage.selection(pathsOf(outlined)[selected] ?? []),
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
    ],
    /** The row whose label is under the pointer, if any. */
    rowAt: (index: number, layer?: string) =>
      layer === 'spot-names' ? names[index].row : layer === 'spot-ranks' ? ranks[index].row : undefined,
  };
}
