// What follows from the state, for components and the map alike.
import type { Timeline } from '../../session/types.ts';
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
  return available.find(({ name }) => name === state.view) ?? available.find(({ isNoFallback }) => !isNoFallback);
}

/** The kind of result that the open view shows, which decides the files that it counts. */
export const feedShown = (state: State) => (shownView(state)?.analysis === 'zones' ? 'zones' : 'cells');

export const isShown = (state: State, name: string) => shownView(state)?.name === name;

export const selected = ({ selection }: State, kind: string) => (selection?.kind === kind ? selection.id : null);

/** The position of the selected row among a result's rows, or -1. */
export const selectedRow = (state: State, kind: string, rows: { id: number }[] = []) =>
  rows.findIndex(({ id }) => id === selected(state, kind));

/** Counted from 0: the step that was asked for, or the next of those that are studied. */
export function stepAmong(studied: number[], { step }: State): number {
  return studied.find((one) => one >= (step ?? 0)) ?? studied[studied.length - 1];
}

/** The step of the cells. */
export function shownStep(state: State): number {
  const { timeline, cells } = state.results;
  return stepAmong(timeline?.studied ?? [(cells?.grid.steps.count ?? 1) - 1], state);
}

/** What the time bar shows, which follows the files that the open view counts. */
export function shownTimeline(state: State): Timeline | null {
  const view = shownView(state);
  return view?.timeline ? view.timeline(state) : state.results.timeline;
}

export function shownTheme({ theme, isSystemDark }: State): 'light' | 'dark' {
  return theme ?? (isSystemDark ? 'dark' : 'light');
}
