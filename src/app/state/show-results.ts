// Puts new results on screen, keeping as much of the user's view as still makes sense.
import { type Bounds, emptyBounds, grownBounds, unionBounds } from '../../engine/geometry.ts';
import type { CheckView, Results } from '../../workers/session/types.ts';
import { get, type State, set } from './store.ts';

/** So many cells on each side show where a few marked ones are. */
const CELLS_AROUND = 5;

export function boundsOfMarks({ kind, marks }: CheckView): Bounds | null {
  const boxes = marks.flatMap(({ bounds }) => (bounds ? [bounds] : []));
  if (boxes.length === 0) return null;
  const margin = kind === 'cells' ? CELLS_AROUND * (boxes[0][3] - boxes[0][1]) : 0;
  return grownBounds(boxes.reduce(unionBounds, emptyBounds()), margin, margin);
}

function focusOf({ cells, zones, checks }: Results, view: State['view']): Bounds | null {
  const last = checks.at(-1);
  const answer = last && boundsOfMarks(last);
  return (
    (view === 'zones' ? zones?.focus : view === 'check' ? answer : null) ??
    cells?.focus ??
    zones?.focus ??
    answer ??
    null
  );
}

/** Each message from the worker is a fresh copy. Keeping the old object spares the map from rebuilding it. */
function reusing<View extends { id: number }>(before: View | null, now: View | null): View | null {
  return before && before.id === now?.id ? before : now;
}

const areAlike = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** The first result takes its step and camera from the link. */
let hasShownAny = false;

export function showResults(fresh: Results): void {
  const state = get();
  const before = state.results;
  const results = { ...fresh, cells: reusing(before.cells, fresh.cells), zones: reusing(before.zones, fresh.zones) };
  const change: Partial<State> = { results };

  const hasNewPlaces = !areAlike(
    [before.cells?.grid.lon, before.cells?.grid.lat],
    [results.cells?.grid.lon, results.cells?.grid.lat],
  );
  const hasNewZones = before.zones !== results.zones;
  if (state.selection?.kind === 'cell' ? hasNewPlaces : hasNewZones) change.selection = null;
  if (!areAlike(before.timeline?.axis, results.timeline?.axis) && (hasShownAny || state.step === null)) {
    change.step = results.timeline && (results.top[0]?.step ?? 1) - 1;
    change.isPlaying = false;
  }
  if (before.data?.id !== results.data?.id) Object.assign(change, { points: null, matches: null });
  if (hasNewZones && state.matches?.request.kind === 'rangeJoin') change.matches = null;

  const focus = focusOf(results, state.view);
  const isNewSubject =
    before.data?.id !== results.data?.id ||
    (hasNewZones && state.view === 'zones') ||
    before.checks.length < results.checks.length;
  if (focus && (isNewSubject || hasNewPlaces))
    change.destination = {
      bounds: focus,
      mode: !hasShownAny && state.camera ? 'restore' : isNewSubject ? 'fit' : 'reveal',
    };
  hasShownAny ||= focus !== null;
  set(change);
}
