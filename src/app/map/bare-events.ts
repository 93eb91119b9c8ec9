import { type Bounds, grownBounds } from '../../engine/base/geometry.ts';
import { frameOf } from '../../engine/output/draw/framing.ts';
import { shownView } from '../state/derived.ts';
import { session } from '../state/session.ts';
import { get, type State, set, watch } from '../state/store.ts';

const MARGIN = 0.005;

/** Their id, if there are events and no result to draw. A sample must not cost a reading of the files. */
function bareEvents(state: State): string | null {
  const { data } = state.results;
  return state.status === 'idle' && data?.hasPoints && !data.rereads && !shownView(state) ? data.chosenId : null;
}

/** Where the events are often tells why they gave no result. */
export function showBareEvents(): () => void {
  return watch(
    (state) => [bareEvents(state)],
    async (state) => {
      const id = bareEvents(state);
      // The analysis has said what is wrong with the data.
      const points = id && (await session.samplePoints().catch(() => null));
      if (!points || points.positions.length === 0 || id !== bareEvents(get())) return;
      const { positions } = points;
      const boxes = Array.from({ length: positions.length / 2 }, (_, at): Bounds => {
        const [lon, lat] = positions.subarray(2 * at);
        return [lon, lat, lon, lat];
      });
      set({ points, destination: { bounds: grownBounds(frameOf(boxes), MARGIN, MARGIN), mode: 'fit' } });
    },
  );
}
