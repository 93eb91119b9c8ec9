import type { TableFormat } from '../../base/options/formats.ts';
import { areaKm2 } from '../../base/shapes/zone.ts';
import { csvOf } from '../../output/csv.ts';
import { feature, featureCollection } from '../../output/geojson.ts';
import { outlineOf } from '../../output/outline.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import { settingsOf } from '../cells/write.ts';
import type { Spot, Spots } from './spots.ts';

const COLUMNS =
  'rank,name,lon,lat,west,south,east,north,places,count,share,times_average,z,p,peak,hot_steps,pattern,hot_count,hot_expected,area_km2,hours';

/** A line of the spots' `csv` format. `west` is greater than `east` for a spot that crosses the antimeridian. */
export function spotRow(hot: HotCells, spot: Spot) {
  const { rank, name, lon, lat, count, share, pattern, z, p, peak, hours } = spot;
  const [west, south, east, north] = spot.bounds;
  const polygons = spot.places.flatMap((place) => hot.space.polygons(place));
  const back = (degrees: number) => Number((degrees - 360).toFixed(10));
  const ratio = (value: number) => (hot.hasNegatives ? null : value);
  return {
    ...{
      rank,
      name,
      lon,
      lat,
      west: west >= 180 ? back(west) : west,
      south,
      east: east > 180 ? back(east) : east,
      north,
    },
    ...{ places: spot.places.length, count, share: ratio(share), times_average: ratio(spot.timesAverage) },
    ...{ z, p, peak, hot_steps: spot.hotSteps, pattern, hot_count: spot.hotCount, hot_expected: spot.hotExpected },
    ...{ area_km2: hot.space.isPlanar ? null : areaKm2({ bounds: spot.bounds, polygons }), hours },
  };
}

export const spotOutline = ({ space }: HotCells, { places }: Pick<Spot, 'places'>) =>
  outlineOf(places.flatMap((place) => space.polygons(place)));

export function writeSpots({ hot, spots }: Spots, format: TableFormat): Iterable<string> {
  const row = (spot: Spot) => spotRow(hot, spot);
  if (format === 'csv') return csvOf(COLUMNS.split(','), spots, row);
  return featureCollection(spots, (spot) => feature(row(spot), spotOutline(hot, spot)), settingsOf(hot));
}
