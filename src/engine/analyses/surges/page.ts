// Surges as the page's map, table and inspector need them.
import { grownBounds } from '../../base/geometry.ts';
import { boundsOfRing, type Ring } from '../../base/shapes/zone.ts';
import { frameOf } from '../../output/draw/framing.ts';
import { type Mesh, shapeMesh } from '../../output/draw/mesh.ts';
import { type Days, lengthOf } from '../../sources/coverage.ts';
import { nextViewId, type Presented } from '../analysis.ts';
import { type Drawn, drawnCircles } from '../regions/drawn-circles.ts';
import type { Surge, Surges } from './surges.ts';
import { describeSearch, describeSurge, surgesHeadline } from './words.ts';

/** With fewer days than this, a surge's past is shown by its steps and not by the week. */
const LEAST_FOR_WEEKS = 84;

/** A surge's events over the period, oldest first, beside what its share of the whole map would be. */
export interface Past {
  days: number;
  counts: number[];
  expected: number[];
  /** How many of the last bars the surge covers. */
  recent: number;
}

export interface SurgeRow extends Drawn, Omit<Surge, 'daily' | 'alone' | 'polygons'> {
  id: number;
  sentence: string;
  past: Past;
}

export interface SurgesView extends Pick<Surges, 'warnings' | 'notes' | 'metres' | 'step' | 'windows' | 'noun'> {
  id: number;
  headline: string;
  search: string;
  period: Days;
  /** The surges and the places to watch, or else only the leading candidate, as chance. */
  rows: SurgeRow[];
  mesh: Mesh;
  rings: Ring[][];
}

export function pastOf({ period, step, daily, all }: Surges, surge: Surge): Past {
  const days = lengthOf(period) >= LEAST_FOR_WEEKS ? Math.max(7, step) : step;
  const share = surge.daily.reduce((sum, count) => sum + count) / all;
  const bars = Math.ceil(lengthOf(period) / days);
  const binned = (counts: Float64Array) =>
    Array.from({ length: bars }, (_, bar) => {
      const end = counts.length - (bars - 1 - bar) * days;
      return counts.subarray(Math.max(0, end - days), end).reduce((sum, count) => sum + count, 0);
    });
  return {
    days,
    counts: binned(surge.daily),
    expected: binned(daily).map((count) => count * share),
    recent: Math.ceil(lengthOf(surge.days) / days),
  };
}

/** A surge among zones is drawn as those zones. */
export function shapesOf(surges: Surge[]) {
  const { shapes, rings } = drawnCircles(surges);
  const polygons = surges.map((surge, at) => surge.polygons ?? [rings[at]]);
  const ofZones = (own: Ring[][], at: number): Drawn => {
    const bounds = frameOf(own.map(([outer]) => boundsOfRing(outer)));
    return { ...shapes[at], bounds, surroundings: grownBounds(bounds, bounds[2] - bounds[0], bounds[3] - bounds[1]) };
  };
  return { polygons, shapes: surges.map((surge, at) => (surge.polygons ? ofZones(surge.polygons, at) : shapes[at])) };
}

export function present(found: Surges): Presented<SurgesView> {
  const { warnings, notes, metres, step, windows, noun, period, leading } = found;
  const surges = found.surges.length === 0 && leading ? [leading] : found.surges;
  const { polygons, shapes } = shapesOf(surges);
  const rowOf = (surge: Surge, at: number): SurgeRow => {
    const { daily, alone, polygons: _, ...plain } = surge;
    return {
      ...plain,
      ...shapes[at],
      id: surge.rank,
      sentence: describeSurge(found, surge),
      past: pastOf(found, surge),
    };
  };
  return {
    view: {
      ...{ id: nextViewId(), warnings, notes, metres, step, windows, noun, period, rows: surges.map(rowOf) },
      ...{ headline: surgesHeadline(found), search: describeSearch(found) },
      ...{ mesh: shapeMesh(polygons), rings: polygons.map((own) => own.flat()) },
    },
  };
}
