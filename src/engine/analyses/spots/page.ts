// Spots as the page's map, table and inspector need them.

import type { Bounds } from '../../base/geometry.ts';
import type { Ring } from '../../base/shapes/zone.ts';
import { drawnWithin } from '../../output/draw/framing.ts';
import type { Mesh } from '../../output/draw/mesh.ts';
import { shapeMesh } from '../../output/draw/mesh.ts';
import { gridForPage, surroundingsOf } from '../../output/draw/places.ts';
import { normalTestNote, whyThin } from '../../statistics/cautions.ts';
import type { Pattern } from '../../statistics/pattern-classes.ts';
import type { Presented } from '../analysis.ts';
import { nextViewId } from '../analysis.ts';
import type { TopCell } from '../cells/page.ts';
import { placedCell } from '../cells/page.ts';
import { changeHeadline, changeOf } from './change.ts';
import { describeSpot } from './sentence.ts';
import type { Spot } from './spots.ts';
import { type Spots, spotsHeadline } from './spots.ts';
import { spotOutline } from './write.ts';

export interface SpotRow
  extends Pick<Spot, 'rank' | 'name' | 'namedBy' | 'bounds' | 'count' | 'timesAverage' | 'stack' | 'week'> {
  id: number;
  /** Where its events are thickest, as a map draws it. */
  centre: [number, number];
  surroundings: Bounds;
  sentence: string;
  change: 'growing' | 'fading' | null;
}

export interface SpotsView {
  id: number;
  cold: boolean;
  headline: string;
  /** A sentence that says whether any spot is getting stronger or fading. */
  change: string | null;
  records: string[];
  whyThin: string | null;
  /** The caution for spots that come from the normal test. */
  testNote: string | null;
  rows: SpotRow[];
  /** A shape, and its rings, for each row. */
  mesh: Mesh;
  rings: Ring[][];
}

export interface SpotDetail extends Pick<Spot, 'series' | 'isHot' | 'hotSteps' | 'z' | 'p'> {
  spotsId: number;
  id: number;
  pattern: Pattern | null;
  places: number;
  /** Its hottest cell. */
  cell: TopCell;
}

/** A spot's id is its leading place, which no other spot has. */
const idOf = ({ places }: Spot) => places[0];

export function present(found: Spots): Presented<SpotsView> {
  const { hot, cold, spots } = found;
  const [grid, outlines] = [gridForPage(hot.grid, hot.space), spots.map((spot) => spotOutline(hot, spot))];
  const rowOf = (spot: Spot): SpotRow => {
    const { rank, name, namedBy, bounds, count, timesAverage, stack, week, lon, lat } = spot;
    return {
      ...{ id: idOf(spot), rank, name, namedBy, bounds, stack, week },
      // Among negative amounts a multiple means nothing, so all spots get one colour.
      count,
      timesAverage: hot.hasNegatives ? 1 : timesAverage,
      centre: drawnWithin(bounds, lon, lat),
      change: changeOf(spot.pattern),
      surroundings: surroundingsOf(bounds, grid),
      sentence: describeSpot(found, spot),
    };
  };
  const view = {
    ...{ id: nextViewId(), cold, headline: spotsHeadline(found), change: changeHeadline(found), whyThin: whyThin(hot) },
    testNote: hot.rules.test === 'normal' && spots.length > 0 ? normalTestNote(hot) : null,
    records: found.records,
    rows: spots.map(rowOf),
    mesh: shapeMesh(outlines),
    rings: outlines.map((polygons) => polygons.flat()),
  };
  const detail = (id: number): SpotDetail | null => {
    const spot = spots.find((one) => idOf(one) === id);
    if (!spot) return null;
    const { series, isHot, pattern, places, cell, z, p, hotSteps } = spot;
    return {
      spotsId: view.id,
      id,
      series,
      isHot,
      pattern,
      z,
      p,
      hotSteps,
      places: places.length,
      cell: placedCell(hot, cell),
    };
  };
  return { view, detail };
}
