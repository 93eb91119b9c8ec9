// The user's streets and borders, beneath every view.
import { PathLayer } from '@deck.gl/layers';
import type { Ring } from '../../engine/base/shapes/zone.ts';
import { ink } from '../../engine/output/draw/scales.ts';
import { shownView } from '../state/derived.ts';
import { report, session } from '../state/session.ts';
import { type State, set, watch } from '../state/store.ts';
import type { Scene, Stage } from './stage.ts';

declare module '../state/store.ts' {
  interface State {
    scenery?: Awaited<ReturnType<typeof session.scenery>>;
  }
}

const keyOf = ({ files }: State) =>
  files
    .filter(({ role, state }) => (role === 'backdrop' || role === 'zones') && state === 'ready')
    .map(({ id, options }) => JSON.stringify([id, options]))
    .join();

/** The lines may be many, so they are fetched only when their files change. */
export function keepBackdrop(): () => void {
  let fetched: string | undefined;
  return watch(
    ({ results, status }) => [results, status],
    (state) => {
      const key = keyOf(state);
      if (key === fetched || state.status !== 'idle') return;
      fetched = key;
      if (key === '') set({ scenery: undefined });
      else session.scenery().then((scenery) => key === fetched && set({ scenery }), report);
    },
  );
}

export function backdropLayers(state: State, { theme, ground }: Stage): Scene['layers'] {
  const { scenery } = state;
  if (!scenery) return [];
  const layer = (id: string, data: Ring[], opacity: number) =>
    data.length > 0 &&
    new PathLayer<Ring>({
      ...ground,
      id,
      data,
      positionFormat: 'XY',
      getPath: (line) => line,
      getColor: ink(theme, opacity),
      getWidth: 1,
      widthUnits: 'pixels',
    });
  // A view of the zones draws their borders itself.
  const hasBorders = shownView(state)?.analysis === 'zones';
  return [layer('backdrop', scenery.lines, 55), !hasBorders && layer('borders', scenery.borders, 90)];
}
