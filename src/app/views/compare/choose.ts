import { select } from '../../state/navigate.ts';
import { get, set } from '../../state/store.ts';

export function goToArea(row: number): void {
  const area = get().results.compared?.rows[row];
  if (!area) return;
  select({ kind: 'compare', id: row });
  set({ view: 'compare', destination: { bounds: area.surroundings, mode: 'fly' } });
}
