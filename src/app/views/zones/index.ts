import type { ZonesView } from '../../../engine/analyses/zones/page.ts';
import { stepLabel } from '../../../engine/output/draw/wording.ts';
import { rampOf } from '../../colour/legend.ts';
import { isShown, selected } from '../../state/derived.ts';
import { walked } from '../../state/navigate.ts';
import { session, task } from '../../state/session.ts';
import type { View } from '../view.ts';
import { goToZone, rankZones } from './choose.ts';
import { HotZones } from './HotZones.tsx';
import { LegendControls } from './LegendControls.tsx';
import { currentSeries, zonePaint, zoneTimeline } from './paint.ts';
import { zoneScene } from './scene.ts';
import { ZoneInspector } from './ZoneInspector.tsx';

export const zonesView: View<ZonesView> = {
  name: 'zones',
  label: 'Zones',
  analysis: 'zones',
  dataOf: ({ results }) => results.zones,
  scene: zoneScene,
  legend(zones, state) {
    if (!zones.mesh) return { title: 'No zones to draw', notes: ['Add the zone file to see these counts on the map.'] };
    const { scale, step } = zonePaint(state, zones);
    const steps = state.results.zoneSteps?.steps;
    return {
      title: state.perArea ? 'Points per km²' : 'Points in each zone',
      subtitle: steps && step !== null ? stepLabel(steps, step) : 'Whole period',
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
        state.results.zoneSteps,
        state.status === 'idle',
        state.selection?.kind === 'zones' ||
          ((state.followsTime || Boolean(state.results.zoneSteps?.areOwn)) && isShown(state, 'zones')),
      ],
      async load(state) {
        if (currentSeries(state)) return {};
        const zoneSeries = (await task('Counting the zones over time', session.zoneSeries())) ?? null;
        return zoneSeries ? { zoneSeries } : { zoneSeries, followsTime: false };
      },
    },
  ],
  showsStep: ({ followsTime }) => followsTime,
  timeline: zoneTimeline,
  onSlide: { followsTime: true },
  walk(by, state) {
    const ranked = state.results.zones ? rankZones(state.results.zones, state.perArea) : [];
    const row = walked(ranked, ranked.indexOf(selected(state, 'zones') ?? -1), by);
    if (row !== undefined) goToZone(row);
  },
  onFiles(roles, { results, view }) {
    const areZones = roles.length > 0 && roles.every((role) => role === 'zones');
    // Rows with only zone ids stay in their view, because the new zones let it show their hot spots.
    const { data } = results;
    return areZones && (data?.hasPoints || data?.isCounts) === true && view !== 'check' && { view: 'zones' };
  },
  focus: ({ zones }) => zones?.focus,
  reframe: (now, { results, view }) => view === 'zones' && results.zones !== now.zones && 'fit',
  destination: ({ results: { cells, zones } }) =>
    zones?.focus && !cells ? { bounds: zones.focus, mode: 'reveal' } : null,
};
