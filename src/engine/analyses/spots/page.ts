import type { SpotDetail, SpotsView } from '../../../session/types.ts';
import { drawnWithin } from '../../output/draw/framing.ts';
import { shapeMesh } from '../../output/draw/mesh.ts';
import { surroundingsOf } from '../../output/draw/places.ts';
import { whyThin } from '../../statistics/cautions.ts';
import type { CellMap } from '../cells/page.ts';
import { changeHeadline, changeOf } from './change.ts';
import { describeSpot } from './sentence.ts';
import { type Spots, spotsHeadline } from './spots.ts';
import { spotOutline } from './write.ts';

/** Spots as the map, the table and the inspector need them. */
export class SpotMap {
  readonly view: SpotsView;

  constructor(
    id: number,
    readonly cells: CellMap,
    readonly found: Spots,
  ) {
    const { hot, cold, spots } = found;
    const outlines = spots.map((spot) => spotOutline(hot, spot));
    this.view = {
      id,
      cold,
      headline: spotsHeadline(found),
      change: changeHeadline(found),
      whyThin: whyThin(hot),
      rows: spots.map((spot) => {
        const { rank, name, namedBy, bounds, timesAverage, stack, week, lon, lat } = spot;
        const centre = drawnWithin(bounds, lon, lat);
        return {
          rank,
          name,
          namedBy,
          bounds,
          // Among negative amounts a multiple means nothing, so all spots get one colour.
          timesAverage: hot.hasNegatives ? 1 : timesAverage,
          stack,
          week,
          centre,
          change: changeOf(spot.pattern),
          surroundings: surroundingsOf(bounds, cells.view.grid),
          sentence: describeSpot(found, spot),
        };
      }),
      mesh: shapeMesh(outlines),
      rings: outlines.map((polygons) => polygons.flat()),
    };
  }

  detail(row: number): SpotDetail | null {
    const spot = this.found.spots.at(row);
    if (!spot) return null;
    const { series, isHot, pattern, places, cell, z, p, hotSteps } = spot;
    return {
      spotsId: this.view.id,
      row,
      series,
      isHot,
      pattern,
      z,
      p,
      hotSteps,
      places: places.length,
      cell: this.cells.placed(cell),
    };
  }
}
