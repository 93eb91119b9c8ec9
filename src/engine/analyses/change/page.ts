// A table of change as the page's map, table and inspector need it.
import { type Bounds, grownBounds, middleOf } from '../../base/geometry.ts';
import { boundsOfRing, type Ring } from '../../base/shapes/zone.ts';
import { frameOf } from '../../output/draw/framing.ts';
import { type Mesh, shapeMesh } from '../../output/draw/mesh.ts';
import { nextViewId, type Presented } from '../analysis.ts';
import type { Periods } from '../compare/periods.ts';
import type { Change, Line } from './change.ts';
import { changeHeadline, describeGroups, describeLine, regressionNote, titleOf } from './words.ts';

export interface ChangeRow extends Omit<Line, 'polygons' | 'alone'> {
  id: number;
  sentence: string;
  /** These three mean nothing for a value of a column, whose `surroundings` are null. */
  bounds: Bounds;
  centre: [number, number];
  surroundings: Bounds | null;
}

export interface ChangeView extends Pick<Change, 'kind' | 'labels' | 'totals' | 'wholeMap' | 'notes'> {
  id: number;
  headline: string;
  groups: string;
  regression: string | null;
  /** Null unless both groups are periods. */
  spans: Periods['spans'] | null;
  rows: ChangeRow[];
  /** Both are empty where the lines have no outlines. */
  mesh: Mesh;
  rings: Ring[][];
}

export function rowsOf(change: Change): ChangeRow[] {
  return change.lines.map((line) => {
    const { polygons, alone, ...numbers } = line;
    const bounds = frameOf((polygons ?? []).map(([outer]) => boundsOfRing(outer)));
    const surroundings = polygons && grownBounds(bounds, bounds[2] - bounds[0], bounds[3] - bounds[1]);
    const words = { name: titleOf(change, line), sentence: describeLine(change, line) };
    return { ...numbers, ...words, id: line.rank, bounds, centre: middleOf(bounds), surroundings };
  });
}

export function present(change: Change): Presented<ChangeView> {
  const { kind, labels, totals, wholeMap, notes, lines, periods } = change;
  const shapes = lines.flatMap(({ polygons }) => (polygons ? [polygons] : []));
  return {
    view: {
      ...{ id: nextViewId(), kind, labels, totals, wholeMap, notes, spans: periods?.spans ?? null },
      ...{ headline: changeHeadline(change), groups: describeGroups(change), regression: regressionNote(change) },
      ...{ rows: rowsOf(change), mesh: shapeMesh(shapes), rings: shapes.map((polygons) => polygons.flat()) },
    },
  };
}
