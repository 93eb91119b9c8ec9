import type { ZonesView } from '../../../engine/analyses/zones/page.ts';
import { countScale, type Theme } from '../../../engine/output/draw/scales.ts';
import type { Timeline, ZoneSeries } from '../../../session/types.ts';
import { remembering } from '../../remembering.ts';
import { shownTheme, stepAmong } from '../../state/derived.ts';
import { areAlike } from '../../state/show-results.ts';
import type { State } from '../../state/store.ts';

declare module '../../state/store.ts' {
  interface State {
    zoneSeries?: ZoneSeries | null;
  }
}

const areSameSteps = remembering(areAlike);

/** The counts over time, if they belong to the zones on screen. */
export function currentSeries({ zoneSeries: series, results: { zones, zoneSteps } }: State): ZoneSeries | null {
  return series && series.zonesId === zones?.id && areSameSteps(series.steps, zoneSteps?.steps) ? series : null;
}

export const zoneStep = (state: State) => stepAmong(state.results.zoneSteps?.studied ?? [0], state);

const ownTimeline = remembering(({ steps, studied }: Omit<Timeline, 'totals'>, series: ZoneSeries | null) => ({
  steps,
  studied,
  totals: series?.totals ?? new Float64Array(steps.count),
}));

/** Zones that count other files than the cells have their own steps and totals. */
export function zoneTimeline(state: State): Timeline | null {
  const { zoneSteps, timeline } = state.results;
  return zoneSteps && (zoneSteps.areOwn ? ownTimeline(zoneSteps, currentSeries(state)) : timeline);
}

function perAreaOf({ rows }: ZonesView, row: number, count: number): number {
  const { areaKm2 } = rows[row];
  return areaKm2 ? count / areaKm2 : 0;
}

/** Over time the scale spans all steps, so that colours can be compared between them. */
const zoneScale = remembering((zones: ZonesView, series: ZoneSeries | null, perArea: boolean, theme: Theme) => {
  const counts = series?.counts ?? Float64Array.from(zones.rows, ({ count }) => count);
  const steps = series?.steps.count ?? 1;
  return countScale(
    perArea ? counts.map((count, at) => perAreaOf(zones, Math.floor(at / steps), count)) : counts,
    theme,
  );
});

/** The zones' counts and colour scale. The map and its legend both use this, so they cannot disagree. */
export function zonePaint(state: State, zones: ZonesView) {
  const series = state.followsTime ? currentSeries(state) : null;
  const step = series && zoneStep(state);
  const countOf = (row: number) =>
    series ? series.counts[row * series.steps.count + (step ?? 0)] : zones.rows[row].count;
  return {
    step,
    countOf,
    measureOf: (row: number) => (state.perArea ? perAreaOf(zones, row, countOf(row)) : countOf(row)),
    scale: zoneScale(zones, series, state.perArea, shownTheme(state)),
  };
}
