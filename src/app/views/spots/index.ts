import type { CellsView } from '../../../engine/analyses/cells/page.ts';
import type { SpotDetail } from '../../../engine/analyses/spots/page.ts';
import { frameOf } from '../../../engine/output/draw/framing.ts';
import { rampOf } from '../../colour/legend.ts';
import { selected, selectedRow, shownTheme } from '../../state/derived.ts';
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

const MOST_FRAMED = 15;

export const spotsView: View<CellsView> = {
  ...OF_CELLS,
  name: 'spots',
  label: 'Spots',
  analysis: 'spots',
  dataOf: ({ results: { cells } }) => (cells?.rules.preset === 'course' ? null : cells),
  wantsResult: () => true,
  scene: spotScene,
  // A county's outskirts are most of its area and hold no spot, so the camera closes in on the leading ones.
  frame: ({ found: { spots } }) =>
    spots && spots.rows.length > 2 ? frameOf(spots.rows.slice(0, MOST_FRAMED).map((row) => row.surroundings)) : null,
  legend(cells, state) {
    const { spots } = state.found;
    const isOfEvents = !cells.grid.value && !cells.grid.per;
    const grey = [
      isOfEvents ? 'Grey: where the events are.' : `Darker grey: more ${measureOf(cells)}.`,
      ...unusedNotes(cells),
    ];
    if (!spots) return { title: state.settings.cold ? 'Cold spots' : 'Hot spots', notes: grey };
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
  inspector: { Content: SpotInspector },
  needs: [
    {
      when: (state) => [state.found.spots ?? null, selected(state, 'spots')],
      load: async ({ selection }) => ({
        spotDetail: selection && ((await session.detail('spots', selection.id)) as SpotDetail | null),
      }),
    },
  ],
  walk(by, state) {
    const { rows = [] } = state.found.spots ?? {};
    const spot = walked(rows, selectedRow(state, 'spots', rows), by);
    if (spot) goToSpot(spot);
  },
};
