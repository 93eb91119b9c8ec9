import type { SpotRow } from '../../../engine/analyses/spots/page.ts';
import { select } from '../../state/navigate.ts';
import { set } from '../../state/store.ts';

export function goToSpot({ id, surroundings }: SpotRow): void {
  select({ kind: 'spots', id });
  set({ view: 'spots', isPlaying: false, destination: { bounds: surroundings, mode: 'fly' } });
}
