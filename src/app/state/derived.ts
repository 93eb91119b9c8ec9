// What follows from the state, for components and the map alike.
import type { View } from '../views/view.ts';
import type { State } from './store.ts';

/** Filled just after the start from views/index.ts. To import that here would be a cycle, since views use the state. */
export const views: View[] = [];

export let viewsArrive: () => void;
export const viewsArrived = new Promise<void>((resolve) => {
  viewsArrive = resolve;
});

export const viewNamed = (name: string | undefined) => views.find((view) => view.name === name);

export const availableViews = (state: State) => views.filter((view) => view.dataOf(state) !== null);

/** The view that was asked for, or failing that the first there is. */
export function shownView(state: State): View | undefined {
  const available = availableViews(state);
  return available.find(({ name }) => name === state.view) ?? available[0];
}

export const isShown = (state: State, name: string) => shownView(state)?.name === name;

export const selected = ({ selection }: State, kind: string) => (selection?.kind === kind ? selection.id : null);

/** The position of the selected row among a result's rows, or -1. */
export const selectedRow = (state: State, kind: string, rows: { id: number }[] = []) =>
  rows.findIndex(({ id }) => id === selected(state, kind));

/** Counted from 0: the step that was asked for, or the next that the study area has. */
export function shownStep({ results: { timeline, cells }, step }: State): number {
  const studied = timeline?.studied ?? [(cells?.grid.steps.count ?? 1) - 1];
  return studied.find((one) => one >= (step ?? 0)) ?? studied[studied.length - 1];
}

export function shownTheme({ theme, isSystemDark }: State): 'light' | 'dark' {
  return theme ?? (isSystemDark ? 'dark' : 'light');
}
