import { select } from '../../state/navigate.ts';
import { get, set } from '../../state/store.ts';

export function goToSpot(row: number): void {
  const { spots } = get().results;
  if (!spots) return;
  select({ kind: 'spots', id: row });
  set({ view: 'spots', isPlaying: false, destination: { bounds: spots.rows[row].surroundings, mode: 'fly' } });
}
