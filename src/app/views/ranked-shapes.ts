// What the views of sites, surges and change share: a list of named shapes over the grey of the events.
import type { Bounds } from '../../engine/base/geometry.ts';
import type { Ring } from '../../engine/base/shapes/zone.ts';
import type { Mesh } from '../../engine/output/draw/mesh.ts';
import type { Colour } from '../../engine/output/draw/scales.ts';
import type { Scene, Stage } from '../map/stage.ts';
import { selectedRow } from '../state/derived.ts';
import { select, walked } from '../state/navigate.ts';
import { type State, set } from '../state/store.ts';
import { groundLayer } from './ground.ts';
import { namedOutlines } from './named-outlines.ts';

interface Row {
  id: number;
  name: string;
  sentence: string;
  centre: [number, number];
  bounds: Bounds;
  surroundings: Bounds | null;
}

/** Selects a row of a view, and flies to it if it has a shape. */
export function goToRow(view: string, { id, surroundings }: Pick<Row, 'id' | 'surroundings'>): void {
  select({ kind: view, id });
  set({ view, isPlaying: false, ...(surroundings && { destination: { bounds: surroundings, mode: 'fly' } }) });
}

export function walkRows(view: string, rows: Pick<Row, 'id' | 'surroundings'>[] = [], by: number, state: State): void {
  const row = walked(rows, selectedRow(state, view, rows), by);
  if (row) goToRow(view, row);
}

export function shapesScene<Own extends Row>(
  view: string,
  found: { id: number; rows: Own[]; mesh: Mesh; rings: Ring[][] } | undefined,
  colourOf: (row: Own) => Colour,
  state: State,
  stage: Stage,
): Scene {
  const { cells } = state.results;
  const ground = cells && groundLayer(cells, stage);
  if (!found || found.rings.length === 0) return { layers: [ground] };
  const { id, rows, mesh } = found;
  const marks = namedOutlines(found, selectedRow(state, view, rows), stage);
  return {
    layers: [ground, stage.fill(`${view}-${id}`, mesh, (at) => colourOf(rows[at]), []), ...marks.layers],
    targetAt(index, layer) {
      const at = marks.rowAt(index, layer) ?? index;
      return {
        title: `${at + 1}. ${rows[at].name}`,
        lines: [rows[at].sentence],
        choose: () => goToRow(view, rows[at]),
      };
    },
  };
}
