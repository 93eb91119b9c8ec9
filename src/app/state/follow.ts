// Fetches from the worker what the current view needs, and no more.

import type { Need } from '../views/view.ts';
import { shownTimeline, views } from './derived.ts';
import { stepBy } from './navigate.ts';
import { newestOnly } from './newest.ts';
import { startRequesting } from './requests.ts';
import { report, session, task } from './session.ts';
import { get, set, watch } from './store.ts';

const PLAY_STEP_MS = 650;
/** Long periods speed up, to take about this long. */
const PLAY_ALL_MS = 25_000;

function follow({ when, load }: Need): void {
  const run = newestOnly(async () => {
    const isNeeded = when(get()).every((value) => value !== null && value !== false);
    if (isNeeded) await load(get()).then((change) => set(change), report);
  });
  watch(when, run);
}

function playWhenAsked(): void {
  let timer: ReturnType<typeof setInterval> | undefined;
  watch(
    ({ isPlaying }) => [isPlaying],
    (state) => {
      clearInterval(timer);
      const wait = Math.max(80, Math.min(PLAY_STEP_MS, PLAY_ALL_MS / (shownTimeline(state)?.steps.count ?? 1)));
      if (state.isPlaying) timer = setInterval(() => stepBy(1, true), wait);
    },
  );
}

export function startFollowing(): void {
  startRequesting();
  for (const { needs } of views) needs?.forEach(follow);
  follow({
    when: ({ showsPoints, results: { data }, status }) => [
      showsPoints,
      data?.hasPoints ? data.chosenId : null,
      status === 'idle',
    ],
    async load({ points }) {
      const sample = points ?? (await task('Sampling the points', session.samplePoints()));
      return sample ? { points: sample } : { showsPoints: false };
    },
  });
  playWhenAsked();
}
