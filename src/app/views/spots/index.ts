import type { SpotDetail, SpotsView } from '../../../session/types.ts';
import { rampOf } from '../../colour/legend.ts';
import { selected, shownTheme } from '../../state/derived.ts';
import { walked } from '../../state/navigate.ts';
import { session } from '../../state/session.ts';
import { measureOf, OF_CELLS } from '../cells/places.ts';
import { unusedNotes } from '../cells/zone-marks.ts';
import type { View } from '../view.ts';
import { goToSpot } from './choose.ts';
import { Finding } from './Finding.tsx';
import { HotSpots, TOWNS_CREDIT } from './HotSpots.tsx';
import { SpotInspector } from './SpotInspector.tsx';
import { scaleOf, spotScene } from './scene.ts';

declare module '../../state/store.ts' {
  interface State {
    spotDetail?: SpotDetail | null;
  }
}

export const spotsView: View<SpotsView> = {
  ...OF_CELLS,
  name: 'spots',
  label: 'Spots',
  command: 'spots',
  dataOf: ({ results }) => results.spots,
  scene: spotScene,
  legend(spots, state) {
    const { cells } = state.results;
    const isOfEvents = !cells?.grid.value && !cells?.grid.per;
    const grey = [
      isOfEvents ? 'Grey: where the events are.' : `Darker grey: more ${measureOf(cells)}.`,
      ...unusedNotes(cells),
    ];
    const { rows, cold, headline } = spots;
    if (rows.length === 0) return { title: headline.replace(/\.$/, ''), notes: grey };
    const ramp = rampOf(scaleOf(spots, shownTheme(state)));
    const isClassed = ramp?.ticks.length !== 0;
    return {
      title: cold ? 'Cold spots' : 'Hot spots',
      subtitle: isClassed ? 'Times the average' : undefined,
      ramp,
      notes: [
        ...grey,
        'Numbers: rank.',
        ...(rows.some(({ namedBy }) => namedBy === 'town') ? [`${TOWNS_CREDIT}.`] : []),
      ],
    };
  },
  Finding,
  table: { Content: HotSpots },
  inspector: { Content: SpotInspector, isStale: (before, now) => before.spots !== now.spots },
  needs: [
    {
      when: (state) => [state.results.spots, selected(state, 'spots')],
      load: async ({ selection }) => ({ spotDetail: selection && (await session.spotDetail(selection.id)) }),
    },
  ],
  walk(by, state) {
    const spot = walked(state.results.spots?.rows ?? [], selected(state, 'spots') ?? -1, by);
    if (spot) goToSpot(spot.rank - 1);
  },
};
