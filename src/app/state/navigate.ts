// Map, tables and slider share one selection and one step.
import type { Bounds } from '../../engine/geometry.ts';
import type { TopCell, ZonesView } from '../../workers/session/types.ts';
import { shownCheck, shownStep, shownView } from './derived.ts';
import type { View } from './link.ts';
import { boundsOfMarks } from './show-results.ts';
import { get, type Selection, set } from './store.ts';

export function reveal(bounds: Bounds | null | undefined): void {
  if (bounds) set({ destination: { bounds, mode: 'reveal' } });
}

export function showView(view: View): void {
  set({ view, isPlaying: false });
  const { cells, zones } = get().results;
  const check = shownCheck(get());
  if (view === 'check') reveal(check && boundsOfMarks(check));
  else if (view !== 'cube') set({ destination: null });
  if (view === 'zones' && zones?.focus && !cells) reveal(zones.focus);
}

export function select(selection: Selection | null): void {
  const { panel } = get();
  set({ selection, panel: selection ? { kind: 'selection' } : panel?.kind === 'selection' ? null : panel });
}

export function closePanel(): void {
  set(({ panel, selection }) => ({
    panel: null,
    drawing: null,
    selection: panel?.kind === 'selection' ? null : selection,
  }));
}

/** Moving the slider asks to see that step, so a view of all steps makes way. */
export function goToStep(step: number): void {
  const view = shownView(get());
  set({
    step,
    ...(view === 'zones' && { followsTime: true }),
    ...((view === 'peak' || view === 'patterns' || view === 'check') && { view: 'cells' }),
  });
}

export function stepBy(steps: number, wraps = false): void {
  const count = get().results.timeline?.axis.steps;
  if (!count) return;
  const step = shownStep(get()) + steps;
  goToStep(wraps ? step % count : Math.max(0, Math.min(count - 1, step)));
}

export function goToCell({ place, step, west, south, east, north }: TopCell): void {
  const view = shownView(get());
  set({ step: step - 1, isPlaying: false, view: view === 'cube' ? view : 'cells' });
  select({ kind: 'cell', place });
  if (view !== 'cube') reveal([west, south, east, north]);
}

export function goToZone(row: number): void {
  const { zones } = get().results;
  set({ view: 'zones' });
  select({ kind: 'zone', row });
  if (zones?.mesh) reveal(zones.rows[row].bounds);
}

/** The rows of the zones, highest first. */
export function rankZones({ rows }: ZonesView, perArea: boolean): number[] {
  const measure = (row: number) => (perArea ? (rows[row].perKm2 ?? 0) : rows[row].count);
  return [...rows.keys()].sort((a, b) => measure(b) - measure(a));
}

/** The selected cell's position among the top cells, or -1. */
export function selectedRank(state = get()): number {
  const { selection, results } = state;
  const step = shownStep(state) + 1;
  return selection?.kind === 'cell'
    ? results.top.findIndex((cell) => cell.place === selection.place && cell.step === step)
    : -1;
}

export function walk(list: 'cells' | 'zones', by: number): void {
  const { results, selection, perArea } = get();
  const next = (at: number, length: number) => Math.max(0, Math.min(length - 1, at < 0 ? 0 : at + by));
  if (list === 'cells') {
    const cell = results.top[next(selectedRank(), results.top.length)];
    if (cell) goToCell(cell);
  } else if (results.zones) {
    const ranked = rankZones(results.zones, perArea);
    goToZone(ranked[next(selection?.kind === 'zone' ? ranked.indexOf(selection.row) : -1, ranked.length)]);
  }
}
