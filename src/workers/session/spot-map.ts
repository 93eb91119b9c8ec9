import { describeSpot, type Spots, spotsHeadline } from '../../engine/spots/spots.ts';
import { whyThin } from '../../engine/stats/cautions.ts';
import { spotOutline } from '../../engine/write/spots.ts';
import type { CellMap } from './cell-map.ts';
import { shapeMesh } from './mesh.ts';
import type { SpotDetail, SpotsView } from './types.ts';

/** Spots as the map, the table and the inspector need them. */
export class SpotMap {
  readonly view: SpotsView;

  constructor(
    id: number,
    readonly cells: CellMap,
    readonly found: Spots,
  ) {
    const { hot, cold, spots } = found;
    const totals = new Float64Array(hot.space.size);
    for (const cell of hot.tally.cells) totals[cell % totals.length] += hot.study.values[cell];
    const outlines = spots.map((spot) => spotOutline(hot, spot));
    this.view = {
      id,
      cold,
      headline: spotsHeadline(found),
      whyThin: whyThin(hot),
      rows: spots.map((spot) => {
        const { rank, name, namedBy, bounds, timesAverage, warning, week } = spot;
        const [west, south, east, north] = hot.space.bounds(spot.cell % totals.length);
        const centre: [number, number] = [(west + east) / 2, (south + north) / 2];
        return {
          rank,
          name,
          namedBy,
          bounds,
          timesAverage,
          warning,
          week,
          centre,
          sentence: describeSpot(found, spot),
        };
      }),
      mesh: shapeMesh(outlines),
      rings: outlines.map((polygons) => polygons.flat()),
      totals: Float32Array.from(cells.view.places, (place) => totals[place]),
    };
  }

  detail(row: number): SpotDetail | null {
    const spot = this.found.spots.at(row);
    if (!spot) return null;
    const { series, isHot, pattern, places, cell } = spot;
    return { spotsId: this.view.id, row, series, isHot, pattern, places: places.length, cell: this.cells.placed(cell) };
  }
}
