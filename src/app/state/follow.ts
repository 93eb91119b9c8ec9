// Fetches from the worker what the current view needs, and no more.
import { whyNoPatterns } from '../../engine/cells/patterns.ts';
import { currentSeries, shownStep, shownView } from './derived.ts';
import { stepBy } from './navigate.ts';
import { newestOnly } from './newest.ts';
import { report, session, task } from './session.ts';
import { get, type State, set, watch } from './store.ts';

const PLAY_STEP_MS = 650;
/** Long periods speed up, to take about this long. */
const PLAY_ALL_MS = 25_000;

/** `load` runs when the picked values change, provided that none is null or false. */
function follow(pick: (state: State) => unknown[], load: (state: State) => Promise<Partial<State>>): void {
  const run = newestOnly(async () => {
    const isNeeded = pick(get()).every((value) => value !== null && value !== false);
    if (isNeeded) await load(get()).then((change) => set(change), report);
  });
  watch(pick, run);
}

function playWhenAsked(): void {
  let timer: ReturnType<typeof setInterval> | undefined;
  watch(
    ({ isPlaying }) => [isPlaying],
    ({ isPlaying, results }) => {
      clearInterval(timer);
      const wait = Math.max(80, Math.min(PLAY_STEP_MS, PLAY_ALL_MS / (results.timeline?.axis.steps ?? 1)));
      if (isPlaying) timer = setInterval(() => stepBy(1, true), wait);
    },
  );
}

export function startFollowing(): void {
  follow(
    (state) => [state.results.cells, shownStep(state)],
    async (state) => ({ slice: await session.slice(shownStep(state)) }),
  );
  follow(
    (state) => [
      state.results.cells,
      state.results.top,
      shownStep(state),
      state.selection?.kind === 'cell' && state.selection,
    ],
    async (state) => ({
      detail:
        state.selection?.kind === 'cell' ? await session.cellDetail(state.selection.place, shownStep(state)) : null,
    }),
  );
  follow(
    (state) => [
      state.results.cells,
      shownView(state) === 'patterns' && !whyNoPatterns(state.results.cells?.grid.time.steps ?? 0),
    ],
    async () => ({ patterns: await task('Finding patterns', session.patterns()) }),
  );
  follow(
    (state) => [
      state.results.zones,
      state.results.timeline,
      state.status === 'idle',
      state.selection?.kind === 'zone' || (state.followsTime && shownView(state) === 'zones'),
    ],
    async (state) => {
      if (
        currentSeries(state) &&
        JSON.stringify(state.zoneSeries?.axis) === JSON.stringify(state.results.timeline?.axis)
      )
        return {};
      const zoneSeries = (await task('Counting the zones over time', session.zoneSeries())) ?? null;
      return zoneSeries ? { zoneSeries } : { zoneSeries, followsTime: false };
    },
  );
  follow(
    ({ showsPoints, results: { data }, status }) => [showsPoints, data?.hasPoints ? data.id : null, status === 'idle'],
    async ({ points }) => {
      const sample = points ?? (await task('Sampling the points', session.samplePoints()));
      return sample ? { points: sample } : { showsPoints: false };
    },
  );
  playWhenAsked();
}
