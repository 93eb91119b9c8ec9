// Puts new results on screen, keeping as much of the user's view as still makes sense.
import type { Bounds } from '../../engine/base/geometry.ts';
import { stepFinder } from '../../engine/grid/time/step-finder.ts';
import { stepStart } from '../../engine/grid/time/steps.ts';
import type { Results } from '../../session/types.ts';
import { shownStep, viewNamed, views } from './derived.ts';
import { withStepNotice } from './step-notice.ts';
import { get, type State, set } from './store.ts';

/** Each message from the worker is a fresh copy. Keeping the old object spares the map from rebuilding it. */
function reusing<Part extends { id: number }>(before: Part | null, now: Part | null): Part | null {
  return before && before.id === now?.id ? before : now;
}

export const areAlike = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** The step of the new results that holds the moment on the slider. */
function sameMoment(state: State, { timeline }: Results): number | null {
  const before = state.results.timeline?.steps;
  if (!before || !timeline) return null;
  if (before.kind === 'cycle') return shownStep(state);
  const step = stepFinder(timeline.steps)(stepStart(before, shownStep(state)) ?? Number.NaN);
  return step < 0 ? null : step;
}

/** The data that the camera was last moved to. Results with nothing to show, between two data sets, leave it alone. */
let framedData: string | undefined;

export function showResults(fresh: Results): void {
  const state = get();
  const before = state.results;
  const results = {
    ...fresh,
    cells: reusing(before.cells, fresh.cells),
    outlines: reusing(before.outlines, fresh.outlines),
    zones: reusing(before.zones, fresh.zones),
  };
  const notices = withStepNotice(state, results);
  const change: Partial<State> = { results, provisional: null, notices, linkedFiles: results.linked };
  const { isLinkFresh } = state;
  const isSameData = framedData === results.data?.id;
  const isNewChoice = before.data?.chosenId !== results.data?.chosenId;
  // The user judges a filter by comparing the map with the one before, so the camera must not move.
  const holdsStill = !isLinkFresh && isSameData && isNewChoice;

  if (viewNamed(state.selection?.kind)?.inspector?.isStale?.(before, results)) change.selection = null;
  if (isLinkFresh ? state.step === null : !areAlike(before.timeline?.steps, results.timeline?.steps)) {
    const kept = holdsStill ? sameMoment(state, results) : null;
    change.step = kept ?? (results.timeline && (results.top[0]?.step ?? 1) - 1);
    change.isPlaying = false;
  }
  if (isNewChoice) Object.assign(change, { points: null, matches: null });
  if (before.zones !== results.zones && state.matches?.request.kind === 'rangeJoin') change.matches = null;

  const focus = [viewNamed(state.view), ...views].reduce<Bounds | null>(
    (found, view) => found ?? view?.focus(results) ?? null,
    null,
  );
  const moves = views.map((view) => view.reframe?.(results, state));
  const isNewSubject = !isSameData || isLinkFresh || moves.includes('fit');
  if (focus && !holdsStill && (isNewSubject || moves.includes('reveal')))
    change.destination = {
      bounds: focus,
      mode: isLinkFresh && state.camera ? 'restore' : isNewSubject ? 'fit' : 'reveal',
    };
  if (focus) [framedData, change.isLinkFresh] = [results.data?.id, false];
  set(change);
}
