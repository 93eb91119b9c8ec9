import type { ZonesView } from '../../../workers/session/types.ts';
import { rampOf } from '../../colour/legend.ts';
import { Segmented } from '../../parts/buttons.tsx';
import { isShown, selected } from '../../state/derived.ts';
import { walked } from '../../state/navigate.ts';
import { session, task } from '../../state/session.ts';
import { areAlike } from '../../state/show-results.ts';
import { set, useStore } from '../../state/store.ts';
import { stepLabel } from '../../wording.ts';
import type { View } from '../view.ts';
import { goToZone, HotZones, rankZones } from './HotZones.tsx';
import { currentSeries, zonePaint, zoneScene } from './scene.ts';
import { ZoneInspector } from './ZoneInspector.tsx';

function LegendControls() {
  const { results, perArea, followsTime } = useStore();
  if (!results.zones?.mesh) return null;
  return (
    <div className="row">
      <Segmented
        label="Measure"
        options={[
          [false, 'Count'],
          [true, 'Per km²'],
        ]}
        value={perArea}
        onChange={(perArea) => set({ perArea })}
      />
      {results.timeline && (
        <label className="check">
          <input
            type="checkbox"
            checked={followsTime}
            onChange={({ target }) => set({ followsTime: target.checked, isPlaying: false })}
          />
          Follow the slider
        </label>
      )}
    </div>
  );
}

export const zonesView: View<ZonesView> = {
  name: 'zones',
  label: 'Zones',
  dataOf: ({ results }) => results.zones,
  scene: zoneScene,
  legend(zones, state) {
    if (!zones.mesh) return { title: 'No zones to draw', notes: ['Add the zone file to see these counts on the map.'] };
    const { scale, step } = zonePaint(state, zones);
    const axis = state.results.timeline?.axis;
    return {
      title: state.perArea ? 'Points per km²' : 'Points in each zone',
      subtitle: axis && step !== null ? stepLabel(axis, step) : 'Whole period',
      ramp: rampOf(scale),
      notes: ['Outline only: no points.'],
    };
  },
  LegendControls,
  table: { Content: HotZones },
  inspector: { Content: ZoneInspector, isStale: (before, now) => before.zones !== now.zones },
  needs: [
    {
      when: (state) => [
        state.results.zones,
        state.results.timeline,
        state.status === 'idle',
        state.selection?.kind === 'zones' || (state.followsTime && isShown(state, 'zones')),
      ],
      async load(state) {
        if (currentSeries(state) && areAlike(state.zoneSeries?.axis, state.results.timeline?.axis)) return {};
        const zoneSeries = (await task('Counting the zones over time', session.zoneSeries())) ?? null;
        return zoneSeries ? { zoneSeries } : { zoneSeries, followsTime: false };
      },
    },
  ],
  showsStep: ({ followsTime }) => followsTime,
  onSlide: { followsTime: true },
  walk(by, state) {
    const ranked = state.results.zones ? rankZones(state.results.zones, state.perArea) : [];
    const row = walked(ranked, ranked.indexOf(selected(state, 'zones') ?? -1), by);
    if (row !== undefined) goToZone(row);
  },
  onFiles: (roles, { results, view }) =>
    roles.length > 0 &&
    roles.every((role) => role === 'zones') &&
    results.data !== null &&
    view !== 'check' && { view: 'zones' },
  focus: ({ zones }) => zones?.focus,
  reframe: (now, { results, view }) => view === 'zones' && results.zones !== now.zones && 'fit',
  destination: ({ results: { cells, zones } }) =>
    zones?.focus && !cells ? { bounds: zones.focus, mode: 'reveal' } : null,
};
