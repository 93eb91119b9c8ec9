import { shownView, viewNamed } from './derived.ts';
import { closePanel, stepBy } from './navigate.ts';
import { get, set } from './store.ts';

/** These have their own use for the arrow keys. */
const OWNS_ARROWS = 'input, select, textarea, canvas, [data-scrolls]';

function onEscape(): void {
  if (get().drawing) set({ drawing: null });
  else closePanel();
}

function onKey(event: KeyboardEvent): void {
  const { key, target } = event;
  if (key === 'Escape') onEscape();
  if (!(target instanceof Element) || target.closest(OWNS_ARROWS) || event.altKey || event.ctrlKey || event.metaKey)
    return;
  const view = shownView(get());
  if (!key.startsWith('Arrow') || !view) return;
  event.preventDefault();
  const list = target.closest<HTMLElement>('[data-list]')?.dataset.list;
  if (key === 'ArrowLeft' || key === 'ArrowRight') stepBy(key === 'ArrowLeft' ? -1 : 1);
  else (viewNamed(list) ?? view).walk(key === 'ArrowUp' ? -1 : 1, get());
}

export function listenToKeys(): void {
  addEventListener('keydown', onKey);
}
