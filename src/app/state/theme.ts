import { shownTheme } from './derived.ts';
import { set, watch } from './store.ts';

export function syncTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const note = () => set({ isSystemDark: system.matches });
  system.addEventListener('change', note);
  note();
  watch(
    (state) => [shownTheme(state)],
    (state) => {
      document.documentElement.dataset.theme = shownTheme(state);
    },
  );
}
