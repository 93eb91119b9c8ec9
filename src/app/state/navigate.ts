// Map, tables and slider share one selection and one step.
import type { Bounds } from '../../engine/base/geometry.ts';
import { shownTimeline, shownView, stepAmong, viewNamed } from './derived.ts';
import { get, type Picked, set } from './store.ts';

export function reveal(bounds: Bounds | null | undefined): void {
  if (bounds) set({ destination: { bounds, mode: 'reveal' } });
}

export function showView(view: string): void {
  // The inspector of one question's line would only be in the way of the next question.
  if (viewNamed(view)?.question !== shownView(get())?.question) select(null);
  set({ view, isPlaying: false, destination: viewNamed(view)?.destination?.(get()) ?? null });
}

export function select(selection: Picked | null): void {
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

export function goToStep(step: number): void {
  set({ step, ...shownView(get())?.onSlide });
}

export function stepBy(by: number, wraps = false): void {
  const { studied = [], steps } = shownTimeline(get()) ?? {};
  const at = studied.indexOf(stepAmong(studied, get()));
  const step = wraps || steps?.kind === 'cycle' ? studied.at((at + by) % studied.length) : walked(studied, at, by);
  if (step !== undefined) goToStep(step);
}

/** The item `by` away from position `at`, or the first if `at` is -1. */
export function walked<Item>(list: Item[], at: number, by: number): Item | undefined {
  return list[Math.max(0, Math.min(list.length - 1, at < 0 ? 0 : at + by))];
}
