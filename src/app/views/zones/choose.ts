import type { ZonesView } from '../../../engine/analyses/zones/page.ts';
import { reveal, select } from '../../state/navigate.ts';
import { get, set } from '../../state/store.ts';

export function goToZone(row: number): void {
  const { zones } = get().results;
  set({ view: 'zones' });
  select({ kind: 'zones', id: row });
  if (zones?.mesh) reveal(zones.rows[row].bounds);
}

/** The rows of the zones, highest first. */
export function rankZones({ rows }: ZonesView, perArea: boolean): number[] {
  const measure = (row: number) => (perArea ? (rows[row].perKm2 ?? 0) : rows[row].count);
  return [...rows.keys()].sort((a, b) => measure(b) - measure(a));
}
