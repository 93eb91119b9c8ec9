// What follows from the state, for components and the map alike.
import type { CheckView, Results } from '../../workers/session/types.ts';
import { VIEWS, type View } from './link.ts';
import type { State } from './store.ts';

export function availableViews({ cells, zones, checks }: Results): View[] {
  const hasSteps = (cells?.grid.time.steps ?? 0) > 1;
  const has = { cells, peak: hasSteps, cube: hasSteps, patterns: hasSteps, zones, check: checks.length > 0 };
  return VIEWS.filter((view) => has[view]);
}

/** The view that was asked for, or failing that the first there is. */
export function shownView({ results, view }: State): View | null {
  const views = availableViews(results);
  return views.includes(view) ? view : (views[0] ?? null);
}

/** Counted from 0, and within the steps there are. */
export function shownStep({ results, step }: State): number {
  return Math.min(step ?? 0, (results.timeline?.axis.steps ?? 1) - 1);
}

export function shownCheck({ results, checkId }: State): CheckView | null {
  return results.checks.find(({ id }) => id === checkId) ?? results.checks.at(-1) ?? null;
}

export function shownTheme({ theme, isSystemDark }: State): 'light' | 'dark' {
  return theme ?? (isSystemDark ? 'dark' : 'light');
}

/** The counts over time, if they belong to the zones on screen. */
export function currentSeries({ zoneSeries, results }: State): State['zoneSeries'] {
  return zoneSeries?.zonesId === results.zones?.id && zoneSeries?.axis.steps === results.timeline?.axis.steps
    ? zoneSeries
    : null;
}

/** The step's slice or, until that comes, the one before it. */
export function currentSlice({ slice, results }: State): State['slice'] {
  return slice?.cellsId === results.cells?.id ? slice : null;
}

export function currentPatterns({ patterns, results }: State): Uint8Array | null {
  return patterns && patterns.cellsId === results.cells?.id ? patterns.codes : null;
}
