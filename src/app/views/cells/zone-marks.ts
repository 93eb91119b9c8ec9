// What every view of cells adds where the places are zones: their borders, and a cross on those that are left out.

import type { CellsView } from '../../../engine/analyses/cells/page.ts';
import { ink, paper } from '../../../engine/output/draw/scales.ts';
import type { Stage, Target } from '../../map/stage.ts';
import { remembering } from '../../remembering.ts';

const UNUSED = 'unused-zones';

const crossesOf = remembering((unused: NonNullable<CellsView['unused']>) =>
  unused.marks.map(({ position }) => ({ text: '×', position })),
);

export function zoneMarks({ id, grid, mesh, unused }: CellsView, stage: Stage) {
  if (grid.kind !== 'zones') return [];
  const { theme } = stage;
  const border = ink(theme, 60);
  return [
    stage.edges(`zone-borders-${id}`, mesh, () => border, []),
    ...(unused
      ? [
          stage.fill(`${UNUSED}-${id}`, unused.mesh, () => paper(theme, 150), []),
          stage.edges(`unused-borders-${id}`, unused.mesh, () => border, []),
          stage.text({ id: 'crosses', data: crossesOf(unused), characterSet: '×', getSize: 16, background: false }),
        ]
      : []),
  ];
}

/** Null unless the pointer is on a zone that is left out. */
export function unusedTarget(cells: CellsView | null, index: number, layer?: string): Target | null {
  if (!cells?.unused || !layer?.startsWith(UNUSED)) return null;
  return { title: cells.unused.marks[index].name, lines: ['Left out of the study area'] };
}

export const unusedNotes = (cells: CellsView | null) => (cells?.unused ? ['×: left out of the study area.'] : []);
