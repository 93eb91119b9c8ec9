import { grownBounds } from '../../../engine/geometry.ts';
import { select } from '../../state/navigate.ts';
import { get, set } from '../../state/store.ts';

/** Cells of surroundings on each side, so that the spot is seen in its place. */
const AROUND = 7;

export function goToSpot(row: number): void {
  const { spots, cells } = get().results;
  if (!spots || !cells) return;
  const { lon, lat } = cells.grid.space;
  const bounds = grownBounds(spots.rows[row].bounds, AROUND * lon.size, AROUND * lat.size);
  select({ kind: 'spots', id: row });
  set({ view: 'spots', isPlaying: false, destination: { bounds, mode: 'fly' } });
}
