import type { AreaRow } from '../../../engine/analyses/compare/page.ts';
import { select } from '../../state/navigate.ts';
import { set } from '../../state/store.ts';

export function goToArea({ id, surroundings }: AreaRow): void {
  select({ kind: 'compare', id });
  set({ view: 'compare', destination: { bounds: surroundings, mode: 'fly' } });
}
