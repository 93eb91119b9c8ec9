import { type Bounds, grownBounds } from '../../engine/base/geometry.ts';
import { frameOf } from '../../engine/output/draw/framing.ts';
import { shownView } from '../state/derived.ts';
import { session } from '../state/session.ts';
import { get, type State, set, watch } from '../state/store.ts';

const MARGIN = 0.005;

/** The id of the chosen events, if no result is shown and they can be sampled without reading the files again. */
function idOfEventsToSample(state: State): string | null {
  const { data } = state.results;
  return state.status === 'idle' && data?.hasPoints && !data.rereads && !shownView(state) ? data.chosenId : null;
}

/** Draws a sample of the events when there is no result, since their positions often show what went wrong. */
export function showBareEvents(): () => void {
  return watch(
    (state) => [idOfEventsToSample(state)],
    async (state) => {
      const id = idOfEventsToSample(state);
      // An error is ignored here, because the analysis has already reported what is wrong with the data.
      const points = id && (await session.samplePoints().catch(() => null));
      if (!points || points.positions.length === 0 || id !== idOfEventsToSample(get())) return;
      const { positions } = points;
      const boxes = Array.from({ length: positions.length / 2 }, (_, at): Bounds => {
        const [lon, lat] = positions.subarray(2 * at);
        return [lon, lat, lon, lat];
      });
      set({ points, destination: { bounds: grownBounds(frameOf(boxes), MARGIN, MARGIN), mode: 'fit' } });
    },
  );
}
