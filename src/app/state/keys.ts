import { shownView } from './derived.ts';
import { closePanel, stepBy, walk } from './navigate.ts';
import { get, set } from './store.ts';

/** These have their own use for the arrow keys. */
const OWNS_ARROWS = 'input, select, textarea, canvas, [data-scrolls]';

function onKey(event: KeyboardEvent): void {
  const { key, target } = event;
  if (key === 'Escape') return get().drawing ? set({ drawing: null }) : closePanel();
  if (!(target instanceof Element) || target.closest(OWNS_ARROWS) || event.altKey || event.ctrlKey || event.metaKey)
    return;
  const view = shownView(get());
  if (!key.startsWith('Arrow') || view === null) return;
  event.preventDefault();
  if (key === 'ArrowLeft' || key === 'ArrowRight') return stepBy(key === 'ArrowLeft' ? -1 : 1);
  const list = target.closest<HTMLElement>('[data-list]')?.dataset.list ?? view;
  walk(list === 'zones' ? 'zones' : 'cells', key === 'ArrowUp' ? -1 : 1);
}

export function listenToKeys(): void {
  addEventListener('keydown', onKey);
}
